"""Teaches numba to read and write `Columns` as it does a structured array.

Each access is tagged with its field, so LLVM knows that a write to one cannot change another, and
is free to vectorise a loop over records. An index is neither checked nor counted from the end.
"""

import operator
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.core.types import Integer, Type
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import (
    NativeValue,
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    type_callable,
    typeof_impl,
    unbox,
)

from wellkick.columns import Columns, column_places, either

_INDEX, _FLOAT = ir.IntType(64), ir.DoubleType()
_BLOCK = numba.float64[:, :]


class _Pointer(Type):
    """Points into a block of columns, whose records are called `title` and have these fields."""

    def __init__(self, title: str, fields: np.dtype, group: str = "") -> None:
        self.title, self.fields, self.group = title, fields, group
        super().__init__(f"{type(self).__name__}({title}{group})")

    @property
    def key(self) -> Any:
        return self.name, self.fields


class _AllRecords(_Pointer):
    """The `Columns` themselves."""


class _OneRecord(_Pointer):
    """Has the fields as attributes."""


class _EitherRecord(_OneRecord):
    """Stands for the record at `data` if `is_first`, and else for that at `other`."""


class _RowField(_Pointer):
    """A field that is a row of floats."""


@register_model(_AllRecords)
@register_model(_OneRecord)
@register_model(_EitherRecord)
@register_model(_RowField)
class _PointerModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        address = numba.types.CPointer(numba.float64)
        members = [("data", address), ("stride", numba.int64)]
        if isinstance(kind, _AllRecords):
            members.append(("length", numba.int64))
        elif isinstance(kind, _EitherRecord):
            members += [("other", address), ("is_first", numba.boolean)]
        super().__init__(manager, kind, members)


def _pointer(context: Any, builder: Any, kind: Any, **members: Any) -> Any:
    pointer = context.make_helper(builder, kind)
    for name, value in members.items():
        setattr(pointer, name, value)
    return pointer._getvalue()


@typeof_impl.register(Columns)
def _type_of_columns(columns: Columns, _: Any) -> Any:
    return _AllRecords(columns.name, columns.dtype)


@unbox(_AllRecords)
def _unbox_columns(kind: Any, columns: Any, unboxer: Any) -> Any:
    context, builder = unboxer.context, unboxer.builder
    block = unboxer.pyapi.object_getattr_string(columns, "block")
    native = unboxer.unbox(_BLOCK, block)
    array = context.make_array(_BLOCK)(context, builder, native.value)
    unboxer.pyapi.decref(block)  # the caller's `Columns` keeps it alive
    if context.enable_nrt:
        context.nrt.decref(builder, _BLOCK, native.value)
    stride = builder.sdiv(builder.extract_value(array.strides, 0), _INDEX(8))
    length = builder.extract_value(array.shape, 1)
    pointer = _pointer(context, builder, kind, data=array.data, stride=stride, length=length)
    return NativeValue(pointer, is_error=native.is_error)


def _address(builder: Any, data: Any, stride: Any, column: Any) -> Any:
    return builder.gep(data, [builder.mul(stride, column, flags=["nsw"])], inbounds=True)


def _tagged(builder: Any, access: Any, kind: _Pointer, group: str) -> Any:
    """Give a load or a store the tag of LLVM's type-based alias analysis."""
    add = builder.module.add_metadata
    field = add([f"{kind.title}.{group}", add(["columns"]), _INDEX(0)])
    access.set_metadata("tbaa", add([field, field, _INDEX(0)]))
    return access


@type_callable(len)
def _type_length(_: Any) -> Any:
    return lambda records: numba.int64 if isinstance(records, _AllRecords) else None


@lower_builtin(len, _AllRecords)
def _length(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return context.make_helper(builder, signature.args[0], values[0]).length


@type_callable(operator.getitem)
def _type_item(_: Any) -> Any:
    def item_type(whole: Any, index: Any) -> Any:
        if isinstance(whole, _AllRecords) and isinstance(index, Integer):
            return _OneRecord(whole.title, whole.fields)
        return numba.float64 if isinstance(whole, _RowField) else None

    return item_type


@type_callable(operator.setitem)
def _type_set_item(_: Any) -> Any:
    return lambda row, index, value: numba.none if isinstance(row, _RowField) else None


@lower_builtin(operator.getitem, _AllRecords, Integer)
def _record(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    records = context.make_helper(builder, signature.args[0], values[0])
    data = builder.gep(records.data, [values[1]], inbounds=True)
    return _pointer(context, builder, signature.return_type, data=data, stride=records.stride)


@lower_builtin(operator.getitem, _RowField, Integer)
@lower_builtin(operator.setitem, _RowField, Integer, numba.types.Float)
def _row_item(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, (row, column, *new) = signature.args[0], values
    row = context.make_helper(builder, kind, row)
    address = _address(builder, row.data, row.stride, column)
    if not new:
        return _tagged(builder, builder.load(address), kind, kind.group)
    _tagged(builder, builder.store(new[0], address), kind, kind.group)
    return context.get_dummy_value()


def _field_type(record: _OneRecord, name: str) -> Any:
    place = column_places(record.fields).get(name)
    if place is None or not place.width:
        return place and numba.from_dtype(place.kind)
    is_either = isinstance(record, _EitherRecord)
    return None if is_either else _RowField(record.title, record.fields, place.group)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _OneRecord

    def generic_resolve(self, record: _OneRecord, name: str) -> Any:
        return _field_type(record, name)


def _field_address(builder: Any, data: Any, stride: Any, place: Any) -> Any:
    address = _address(builder, data, stride, _INDEX(place.column))
    return builder.bitcast(address, (_FLOAT if place.kind == np.float64 else _INDEX).as_pointer())


@lower_getattr_generic(_OneRecord)
def _read_field(context: Any, builder: Any, kind: Any, value: Any, name: str) -> Any:
    record, place = context.make_helper(builder, kind, value), column_places(kind.fields)[name]
    if place.width:
        data = _field_address(builder, record.data, record.stride, place)
        return _pointer(context, builder, _field_type(kind, name), data=data, stride=record.stride)

    def read(data: Any) -> Any:
        address = _field_address(builder, data, record.stride, place)
        return _tagged(builder, builder.load(address), kind, place.group)

    value = read(record.data)
    if isinstance(kind, _EitherRecord):
        value = builder.select(record.is_first, value, read(record.other))
    return cgutils.is_not_null(builder, value) if place.kind == np.bool_ else value


@lower_setattr_generic(_OneRecord)
def _write_field(context: Any, builder: Any, signature: Any, values: Any, name: str) -> None:
    kind, given = signature.args
    if isinstance(kind, _EitherRecord):
        raise TypeError(f"{name}: a record that `either` gave can only be read")
    record, place = context.make_helper(builder, kind, values[0]), column_places(kind.fields)[name]
    value = context.cast(builder, values[1], given, _field_type(kind, name))
    value = builder.zext(value, _INDEX) if place.kind == np.bool_ else value
    address = _field_address(builder, record.data, record.stride, place)
    _tagged(builder, builder.store(value, address), kind, place.group)


@type_callable(either)
def _type_either(context: Any) -> Any:
    def chosen_type(condition: Any, first: Any, second: Any) -> Any:
        if type(first) is _OneRecord and first == second:
            return _EitherRecord(first.title, first.fields)
        return context.unify_pairs(first, second)

    return chosen_type


@lower_builtin(either, numba.types.Boolean, numba.types.Any, numba.types.Any)
def _either(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, (condition, *choices), given = signature.return_type, values, signature.args[1:]
    if not isinstance(kind, _EitherRecord):
        pairs = zip(choices, given, strict=True)
        return builder.select(condition, *(context.cast(builder, *pair, kind) for pair in pairs))
    first, second = (context.make_helper(builder, given[0], choice) for choice in choices)
    members = {"data": first.data, "other": second.data, "stride": first.stride}
    return _pointer(context, builder, kind, is_first=condition, **members)
