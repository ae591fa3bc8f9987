// The locals in sight at each point of a walk over code.
import { append } from "../text/collections";
import type { Local } from "./types";

export class Scopes {
  private readonly byName = new Map<string, Local[]>();
  private readonly declared: Local[] = [];

  declare(local: Local): void {
    append(this.byName, local.name, local);
    this.declared.push(local);
  }

  find(name: string): Local | undefined {
    return this.byName.get(name)?.at(-1);
  }

  /** The latest first, without those that it hides. */
  inSight(): Local[] {
    return this.declared.filter((local) => this.find(local.name) === local).reverse();
  }

  /** Returns a mark to hand to `leave`. */
  enter(): number {
    return this.declared.length;
  }

  leave(mark: number): void {
    while (this.declared.length > mark) this.byName.get((this.declared.pop() as Local).name)?.pop();
  }
}
