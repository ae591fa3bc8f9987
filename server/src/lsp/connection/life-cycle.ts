// Holds messages to the protocol's order: `initialize` first and once, and only `exit` after `shutdown`.
import { ErrorCodes, Message, type MessageStrategy, ResponseError, type ResponseMessage } from "vscode-languageserver";

type Stage = "new" | "running" | "shut down";

export function lifeCycle(respond: (response: ResponseMessage) => void): MessageStrategy {
  let stage: Stage = "new";
  return {
    handleMessage(message, next) {
      if (Message.isNotification(message) && stage !== "running" && message.method !== "exit") return;
      if (Message.isRequest(message)) {
        const refusal = refusalOf(stage, message.method);
        if (refusal) return respond({ jsonrpc: message.jsonrpc, id: message.id, error: refusal.toJson() });
        stage = message.method === "shutdown" ? "shut down" : "running";
      }
      return next(message);
    },
  };
}

function refusalOf(stage: Stage, method: string): ResponseError | undefined {
  if (stage === "shut down")
    return new ResponseError(ErrorCodes.InvalidRequest, `The server has shut down, so \`${method}\` was not run.`);
  if (method === "initialize")
    return stage === "new" ? undefined : new ResponseError(ErrorCodes.InvalidRequest, "`initialize` was sent twice.");
  return stage === "new"
    ? new ResponseError(ErrorCodes.ServerNotInitialized, `Send \`initialize\` before \`${method}\`.`)
    : undefined;
}
