import { encodeModule, type Code, type ValueType } from './encoding';
import { variable, type Variable } from './instructions';

type Declare = <Type extends ValueType>(type: Type) => Variable<Type>;

/** Compiles a function when it is first needed, and keeps it. */
export type Kernel = () => WebAssembly.Module;

/** `write` declares the function's parameters in their order, then its locals, and returns its statements. */
export function defineKernel(write: (parameter: Declare, local: Declare) => Code): Kernel {
  let compiled: WebAssembly.Module | undefined;
  const compile = (): WebAssembly.Module => {
    const parameters: ValueType[] = [];
    const locals: ValueType[] = [];
    const body = write(
      (type) => {
        if (locals.length > 0) throw new Error('A kernel must declare its parameters before its locals');
        return variable(type, parameters.push(type) - 1);
      },
      (type) => variable(type, parameters.length + locals.push(type) - 1),
    );
    return new WebAssembly.Module(encodeModule(parameters, locals, body));
  };
  return () => (compiled ??= compile());
}

/** A kernel for each combination of some sizes, so that loops over those can be written out. */
export function kernelsBySize<Sizes extends number[]>(
  define: (...sizes: Sizes) => Kernel,
): (...sizes: Sizes) => Kernel {
  const known = new Map<string, Kernel>();
  return (...sizes) => {
    const key = sizes.join();
    const kernel = known.get(key) ?? define(...sizes);
    known.set(key, kernel);
    return kernel;
  };
}
