/** The half of Emscripten's C++ exception ABI that a binary expects from its host. */
import type { Entries, Host } from "./abi.js";
import type { Memory } from "./memory.js";

/** Offsets from a thrown object to the fields of the header before it. */
const [TYPE, DESTRUCTOR, CAUGHT, RETHROWN, ADJUSTED] = [-20, -16, -12, -11, -8];

export function exceptionHost(memory: Memory, lean: Entries): Host {
  const beingHandled: number[] = [];
  let inFlight = 0;
  let uncaught = 0;

  const raise = (object: number): never => {
    inFlight = object;
    throw new WebAssembly.Exception(lean.tag, []);
  };

  /** Gives the exception, and as a second result the type of the first handler that takes it. 0 takes anything. */
  const findHandler = (...handlers: number[]): number => {
    const type = inFlight && memory.word(inFlight + TYPE);
    if (inFlight) memory.setWord(inFlight + ADJUSTED, inFlight);
    const takes = (handler: number): boolean =>
      handler === 0 || handler === type || lean.canCatch(handler, type, inFlight + ADJUSTED) !== 0;
    lean.setSecondResult(type && (handlers.find(takes) || type));
    return inFlight;
  };

  return {
    __cxa_throw(object: number, type: number, destructor: number) {
      memory.setWord(object + TYPE, type);
      memory.setWord(object + DESTRUCTOR, destructor);
      memory.setWord(object + ADJUSTED, 0);
      uncaught++;
      raise(object);
    },
    __cxa_rethrow() {
      const object = beingHandled[beingHandled.length - 1];
      if (memory.bytes[object + RETHROWN]) beingHandled.pop();
      else {
        memory.bytes[object + RETHROWN] = 1;
        memory.bytes[object + CAUGHT] = 0;
        uncaught++;
      }
      raise(object);
    },
    __resumeException: (object: number) => raise(inFlight || object),
    __cxa_begin_catch(object: number) {
      if (!memory.bytes[object + CAUGHT]) uncaught--;
      memory.bytes[object + CAUGHT] = 1;
      memory.bytes[object + RETHROWN] = 0;
      beingHandled.push(object);
      lean.retainException(object);
      return lean.exceptionObject(object);
    },
    __cxa_end_catch() {
      lean.setThrew(0, 0);
      lean.releaseException(beingHandled.pop() ?? 0);
      inFlight = 0;
    },
    __cxa_uncaught_exceptions: () => uncaught,
    llvm_eh_typeid_for: (type: number) => type,
    ...Object.fromEntries([2, 3, 4, 6, 19].map((n) => [`__cxa_find_matching_catch_${n}`, findHandler])),
  };
}
