/** The part of the WebAssembly API that is used here. TypeScript declares it only along with all of a browser's. */
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
    static imports(module: Module): { name: string }[];
  }
  class Instance {
    constructor(module: Module, imports: object);
    readonly exports: Record<string, unknown>;
  }
  class Memory {
    constructor(pages: { initial: number; maximum: number });
    readonly buffer: ArrayBuffer;
  }
  class Global {
    constructor(type: { value: "i32"; mutable: boolean }, value: number);
  }
  class Table {
    set(slot: number, value: unknown): void;
  }
  class Tag {}
  class Exception {
    constructor(tag: Tag, payload: []);
  }
}
