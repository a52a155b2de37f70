"""How compiled code calls a plain Python function, at the least cost in compiling time.

numba's `register_jitable` compiles a function again for each kind of caller, wraps it for Python,
and turns it into machine code, with all its callees, at every level of the calls. Here each is
typed once, and only the entry point is optimised as a whole and turned into machine code.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numba
from numba.core import compiler, types
from numba.core.codegen import JITCodeLibrary
from numba.core.cpu_options import FastMathOptions
from numba.core.registry import cpu_target
from numba.core.types.misc import VarArg, unliteral
from numba.core.typing import templates
from numba.extending import lower_builtin


class _LinkedOnly(JITCodeLibrary):
    """A function's code, that is never run by itself.

    Should numba rename these two steps, they are taken again, and compiling is only slower.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def register(function: Callable[..., Any], *, inline: bool, reorder: bool = False) -> None:
    """Let compiled code call `function`.

    With `inline`, its body takes the place of each call. With `reorder`, its sums may be reordered.
    """
    parameters = inspect.signature(function)

    @functools.cache
    def compiled_for(arguments: tuple[Any, ...]) -> Any:
        return _compile(function, arguments, inline, reorder)

    class Typing(templates.AbstractTemplate):
        key = function

        def generic(self, given: tuple[Any, ...], named: dict[str, Any]) -> Any:
            bound = parameters.bind(*given, **named)
            bound.apply_defaults()
            arguments = tuple(map(_plain_type, bound.arguments.values()))
            return compiled_for(arguments).signature.replace(pysig=parameters)

    def call(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        callee = compiled_for(signature.args)
        context.add_linking_libs([callee.library])
        return context.call_internal(builder, callee.fndesc, callee.signature, values)

    templates.infer_global(function, types.Function(Typing))
    lower_builtin(function, VarArg(types.Any))(call)


def _plain_type(argument: Any) -> Any:
    """The type of an argument or of a default, the same for a constant as for a variable."""
    return unliteral(argument) if isinstance(argument, types.Type) else numba.typeof(argument)


def _compile(
    function: Callable[..., Any], arguments: tuple[Any, ...], inline: bool, reorder: bool
) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt = False  # nothing is allocated, so references to arrays need no counting
    flags.error_model = "numpy"  # division by zero gives inf, which spares a branch
    flags.forceinline = inline
    # A product and a sum may be one instruction. That is the same in every run, so replays repeat.
    flags.fastmath = FastMathOptions({"contract", "reassoc", "nsz"} if reorder else {"contract"})
    typing, target = cpu_target.typing_context, cpu_target.target_context
    library = _LinkedOnly(target.codegen(), function.__qualname__)
    return compiler.compile_extra(typing, target, function, arguments, None, flags, {}, library)
