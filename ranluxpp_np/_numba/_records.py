"""Keeps a picked record's owner with it, wherever Numba would pass on its address alone.

That happens where a declared type makes it a plain record, where it is read from an array of picked
records, and where a function that yields has saved its bytes. A cast cannot see what its result is
for, so this looks at each function that has such a record, once its types are known.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from numba import types
from numba.core import ir
from numba.core.errors import TypingError
from numba.core.rewrites import Rewrite, register_rewrite
from numba.extending import intrinsic

from ranluxpp_np._numba._record_layout import OwnRecord, own, with_copy

_LOST = (
    "a record from choice would be freed while in use, since a declared record type keeps nothing "
    "alive: leave out the signature, or the entry in `locals`, and Numba will infer one that does"
)


def _parts(kind: types.Type) -> list[types.Type]:
    """Return the types that a value of this type starts with."""
    if isinstance(kind, types.Pair | types.Optional):
        return [kind.first_type if isinstance(kind, types.Pair) else kind.type]
    return list(kind) if isinstance(kind, types.BaseTuple) else []


def _leaves(kinds: Iterable[types.Type]) -> Iterator[types.Type]:
    for kind in kinds:
        yield from _leaves(_parts(kind)) if _parts(kind) else [kind]


def _picks(*kinds: types.Type) -> int:
    return sum(isinstance(leaf, OwnRecord) for leaf in _leaves(kinds))


def _owning(kind: types.Type) -> types.Type:
    if isinstance(kind, types.BaseTuple):
        return types.BaseTuple.from_types(
            [*map(_owning, kind)], getattr(kind, "instance_class", None)
        )
    if isinstance(kind, types.Optional):
        return types.Optional(_owning(kind.type))
    return own(kind) if isinstance(kind, types.Record) else kind


@intrinsic
def _kept(_: Any, records: types.Type, source: types.Type) -> Any:
    """The same records, each owned by the array in `source` that it came from, or else a copy."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        held = context.nrt.get_meminfos(builder, source, arguments[1])
        owners = [meminfo for kind, meminfo in held if isinstance(kind.dtype, OwnRecord)]
        owners *= _picks(records) if len(owners) == 1 else 1  # one array may be unpacked
        from_arrays = len(owners) == _picks(records)

        def keep(kind: types.Type, value: Any) -> Any:
            if isinstance(kind, OwnRecord) and source == types.none:
                return with_copy(context, builder, kind, value)
            if isinstance(kind, OwnRecord) and from_arrays:
                value = builder.insert_value(value, owners.pop(0), 1)
            if not _picks(*_parts(kind)):
                context.nrt.incref(builder, kind, value)
                return value
            for k, part in enumerate(_parts(kind)):
                value = builder.insert_value(value, keep(part, builder.extract_value(value, k)), k)
            return value

        return keep(records, arguments[0])

    return records(records, source), build


@register_rewrite("after-inference")
class _KeepOwners(Rewrite):
    def __init__(self, state: Any) -> None:
        self.state, self.seen = state, set[int]()

    def match(self, function: Any, block: Any, kinds: Any, calls: Any) -> bool:
        self.block, self.kinds, self.calls = block, kinds, calls
        return id(block) not in self.seen and _picks(*kinds.values()) > 0

    def apply(self) -> Any:
        self.seen.add(id(self.block))
        self.body: list[Any] = []
        for statement in self.block.body:
            if isinstance(statement, ir.Assign):
                self.check(statement)
            self.body.append(statement)
        self.block.body = self.body
        return self.block

    def assigned(self, value: Any, kind: types.Type) -> Any:
        variable = self.block.scope.redefine("$kept", self.block.loc)
        self.kinds[variable.name] = kind
        self.body.append(ir.Assign(value, variable, self.block.loc))
        return variable

    def kept(self, records: Any, source: Any) -> Any:
        context, given = self.state.typingctx, [records, source]
        kind = context.resolve_value_type(_kept)
        function = self.assigned(ir.Global("_kept", _kept, self.block.loc), kind)
        call = ir.Expr.call(function, given, (), self.block.loc)
        self.calls[call] = kind.get_call_type(context, [self.kinds[v.name] for v in given], {})
        return self.assigned(call, self.calls[call].return_type)

    def check(self, assignment: Any) -> None:
        value, target = assignment.value, self.kinds[assignment.target.name]
        operation, signature = getattr(value, "op", ""), self.calls.get(value)
        given = [self.kinds[v.name] for v in assignment.list_vars() if v is not assignment.target]
        is_declared = operation == "cast" or assignment.target.name in self.state.locals
        made = [signature.return_type] if signature else given
        if is_declared and _owning(target) != target and _picks(*made) > _picks(target):
            raise TypingError(_LOST, assignment.loc)
        if operation == "call" and _picks(*given) > _picks(*signature.args):
            self.pass_owners(value, signature)
        elif isinstance(value, ir.Yield) and _picks(*given):
            nothing = self.assigned(ir.Const(None, self.block.loc), types.none)
            # In the same variable, since Numba has already listed those that a yield saves
            self.body.append(ir.Assign(self.kept(value.value, nothing), value.value, value.loc))
        elif operation in ("getitem", "static_getitem", "iternext", "exhaust_iter") and _picks(
            target
        ):
            found = self.assigned(value, signature.return_type if signature else target)
            assignment.value = self.kept(found, value.value)

    def pass_owners(self, call: Any, signature: Any) -> None:
        """Compile a declared helper again, for records that have owners. Any other function may
        borrow one, if it returns nothing that could point into it."""
        helper = getattr(self.kinds[call.func.name], "dispatcher", None)
        wanted = signature.replace(args=tuple(map(_owning, signature.args)))
        try:
            helper.disable_compile(False)  # type: ignore[union-attr]
            try:
                helper.compile(wanted)  # type: ignore[union-attr]
            finally:
                helper.disable_compile()  # type: ignore[union-attr]
            del self.calls[call]
            self.calls[call] = wanted
        except Exception as error:
            plain = types.Number, types.Boolean, types.NoneType
            if not all(isinstance(leaf, plain) for leaf in _leaves([signature.return_type])):
                raise TypingError(_LOST, call.loc) from error
