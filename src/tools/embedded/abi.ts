/** What the relinked Lean binary and the JavaScript around it agree on. */

type Call = (...args: number[]) => number;

/** The functions that stay exported: our name for each, and the binary's. */
export const ENTRY_POINTS = {
  constructStatics: "__wasm_call_ctors",
  initThread: "_emscripten_thread_init",
  initThreadLocals: "_emscripten_tls_init",
  setStackLimits: "emscripten_stack_set_limits",
  setStackPointer: "_emscripten_stack_restore",
  malloc: "malloc",
  sbrk: "sbrk",
  flush: "fflush",
  setThrew: "setThrew",
  setSecondResult: "_emscripten_tempret_set",
  canCatch: "__cxa_can_catch",
  retainException: "__cxa_increment_exception_refcount",
  releaseException: "__cxa_decrement_exception_refcount",
  exceptionObject: "__cxa_get_exception_ptr",
  setStackSize: "_ZN4lean7lthread21set_thread_stack_sizeEm",
  saveStackInfo: "_ZN4lean15save_stack_infoEb",
  initialise: "_ZN4lean11initializerC1Ev",
  initSearchPath: "lean_init_search_path",
  enableInitialisers: "lean_enable_initializer_execution",
  endInitialisation: "lean_io_mark_end_initialization",
  initTasks: "lean_init_task_manager_using",
  allocate: "lean_alloc_object",
  makeString: "lean_mk_string",
  makeOptions: "lean_shell_options_mk",
  addOption: "lean_shell_options_process",
  main: "lean_shell_main",
  showError: "lean_io_result_show_error",
} as const;

export type Entries = Record<keyof typeof ENTRY_POINTS, Call> & {
  /** The JavaScript functions that the binary calls, in the order of the bridge's imports. */
  readonly host: WebAssembly.Table;
  /** Marks a C++ exception. */
  readonly tag: WebAssembly.Tag;
};

/** JavaScript functions by the name under which the binary imported them. `never` admits numbers and bigints. */
export type Host = Record<string, (...args: never[]) => unknown>;

export const PAGE_BYTES = 2 ** 16;
export const MEMORY_BYTES = 2 ** 31;
