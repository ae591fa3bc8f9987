// Links to items and files, and lists of them with their summaries.
import { codeSpan, escapeMarkdown } from "../../../text/strings";
import { summaryMarkdown } from "../../../weave/markdown/doc";
import { summaryDocOf, titleOf } from "../contents";
import { OnPage } from "../page-addresses";
import type { Related } from "../relations";

export class Rows extends OnPage {
  link(subject: Related, title = titleOf(this.site.layout, subject)): string {
    const isProse = subject.kind === "paper" || subject.kind === "guide";
    return `[${isProse ? escapeMarkdown(title) : codeSpan(title)}](${this.href(this.site.layout.homeOf(subject) as string)})`;
  }

  /** `file` tells an item from others that have its path. */
  row(subject: Related, title?: string, file = ""): string {
    const summary = summaryMarkdown(this.weaving, summaryDocOf(this.weaving.workspace, subject));
    const remarks = (file && ` in ${codeSpan(file)}`) + (subject.deprecation ? " (deprecated)" : "");
    return `- ${this.link(subject, title)}${remarks}${summary && `: ${summary}`}`;
  }
}
