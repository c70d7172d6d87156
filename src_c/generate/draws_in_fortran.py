"""Write the Fortran module of distributions: draws_in_fortran.py OUTPUT."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from draws import DRAWS, Draw
from row import write

TEMPLATE = Path(__file__).parents[1] / "include" / "ranluxpp_distributions.F90.in"
LONG, SHORT = "integer(c_int64_t)", "integer(c_int32_t)"
TYPES = {"double": "real(c_double)", "float": "real(c_float)", "int64_t": LONG}
EACH_PARAMETER = {  # from its name and its type
    "names": ", {0}",
    "by_value": "\n      {1}, value :: {0}",
    "locals": "\n    {1} :: own_{0}",
    "copies": ", own_{0}",
}

BINDINGS = """
  interface
    {made} function c_{name}(g{names}) bind(c, name="ranluxpp_{name}")
      import
      type(c_ptr), value :: g{by_value}
    end function
    integer(c_int) function c_fill_{name}(g, out, count{names}) &
        bind(c, name="ranluxpp_fill_{name}")
      import
      type(c_ptr), value :: g, out
      integer(c_size_t), value :: count{by_value}
    end function
  end interface"""

# Programs pass x as a parameter too, as in n = binomial(n, p), though Fortran forbids it. So each
# parameter is copied before x is set, and x is not intent(out), which would let the caller drop it.
CHECKED = """
  recursive {made} function checked_{name}(g{names}, stat) result(x)
    type(ranluxpp_rng), intent(in) :: g{by_value}
    integer, intent(out), optional :: stat
    x = c_{name}(ranluxpp_handle_(g){names})
    if (present(stat)) stat = 0
    if (is_suspect(x)) call report(c_fill_{name}(c_null_ptr, c_null_ptr, 0_c_size_t &
        {names}), stat)
  end function"""

# An elemental procedure cannot be recursive, so it has no local variable.
PROCEDURES = """
  impure elemental subroutine one_{own}(g, x{names}, stat)
    type(ranluxpp_rng), intent(in) :: g
    {result}, intent(inout) :: x{declared}
    integer, intent(out), optional :: stat
    x = {convert}(checked_{name}(g{passed}, stat))
  end subroutine

  recursive subroutine many_{own}(g, x{names}, stat)
    type(ranluxpp_rng), intent(in) :: g
    {result}, intent(inout), target :: x(:){declared}
    integer, intent(out), optional :: stat
    {made}, target :: part(1024)
    integer(c_size_t) :: first, length, total
    integer(c_int) :: status{locals}{copied}
    total = size(x, kind=c_size_t)
    if (total > 0 .and. is_contiguous(x) .and. kind(x) == kind(part)) then
      status = c_fill_{name}(ranluxpp_handle_(g), c_loc(x(1)), total{copies})
    else
      status = 0
      do first = 1, max(total, 1_c_size_t), size(part, kind=c_size_t)
        length = min(total - first + 1, size(part, kind=c_size_t))
        status = c_fill_{name}(ranluxpp_handle_(g), c_loc(part), length{copies})
        if (status /= 0) exit
        x(first:first + length - 1) = {convert}(part(:length))
      end do
    end if
    call report(status, stat)
  end subroutine"""

# For each type of item, how an array of it is declared, and how one item is
ITEMS = [(f"integer(c_int{bits}_t)",) * 2 for bits in (8, 16, 32, 64)]
ITEMS += [(f"{kind}(c_{c})",) * 2 for kind in ("real", "complex") for c in ("float", "double")]
ITEMS += [("logical", "logical"), ("character(*)", "character(len(x))")]
SHUFFLE = """
  recursive subroutine shuffle_{0}(g, x)
    type(ranluxpp_rng), intent(in) :: g
    {1}, intent(inout) :: x(0:)
    {2} :: item
    integer(c_int64_t) :: partners(batch), top, count, k
    top = size(x, kind=c_int64_t) - 1
    do while (top > 0)
      call list_partners(g, top, partners, count)
      do k = 1, count
        item = x(partners(k))
        x(partners(k)) = x(top)
        x(top) = item
        top = top - 1
      end do
    end do
  end subroutine"""

CHOICES = """
  recursive subroutine one_choice_{0}(g, x, a, p, replace, stat)
    type(ranluxpp_rng), intent(in) :: g
    {1}, intent(inout) :: x{3}
    integer(c_int64_t) :: picks(1)
    if (.not. picked(g, picks, int(a, c_int64_t), p, replace, stat)) picks = -1
    x = {2}(picks(1))
  end subroutine

  recursive subroutine many_choice_{0}(g, x, a, p, replace, stat)
    type(ranluxpp_rng), intent(in) :: g
    {1}, intent(inout) :: x(:){3}
    integer(c_int64_t), allocatable :: picks(:)
    allocate (picks(size(x, kind=c_int64_t)))
    if (picked(g, picks, int(a, c_int64_t), p, replace, stat)) x = {2}(picks)
    deallocate (picks)
  end subroutine"""
CHOICE_PARAMETERS = """
    {}, intent(in) :: a
    real(c_double), intent(in), optional :: p(:)
    logical, intent(in), optional :: replace
    integer, intent(out), optional :: stat"""


def fields(draw: Draw) -> dict[str, str]:
    found = {"name": draw.name, "made": TYPES[draw.result]}
    for field, form in EACH_PARAMETER.items():
        found[field] = "".join(form.format(n, TYPES[kind]) for n, kind in draw.parameters.items())
    return found


def variants(draw: Draw) -> Iterator[dict[str, str]]:
    """Give the fields for each width of a whole result, and of the whole parameters."""
    results = [LONG, SHORT] if draw.result == "int64_t" else [TYPES[draw.result]]
    wholes = [LONG, SHORT] if "int64_t" in draw.parameters.values() else [LONG]
    defaults = dict(zip(reversed(draw.parameters), reversed(draw.row.defaults), strict=False))
    for number, (result, whole) in enumerate(product(results, wholes)):
        declared = passed = copied = ""
        for name, kind in draw.parameters.items():
            optional, value = "", f"int({name}, c_int64_t)" if kind == "int64_t" else name
            if name in defaults:
                optional, value = ", optional", f"given_or({name}, {defaults[name]!r}_c_double)"
            own = whole if kind == "int64_t" else TYPES[kind]
            declared += f"\n    {own}, intent(in){optional} :: {name}"
            passed += f", &\n          {value}"
            copied += f"\n    own_{name} = {value}"
        found = {"own": f"{draw.name}_{number}", "result": result, "declared": declared}
        found |= {"passed": passed, "copied": copied, "convert": "narrowed" * (result == SHORT)}
        yield fields(draw) | found


def module() -> Iterator[str]:
    interfaces, procedures, generics = [], [], defaultdict(list)
    for draw in DRAWS:
        interfaces.append(BINDINGS.format(**fields(draw)))
        procedures.append(CHECKED.format(**fields(draw)))
        for variant in variants(draw):
            procedures.append(PROCEDURES.format(**variant))
            own = variant["own"]
            generics[draw.row.method or draw.name].append(f"one_{own}, many_{own}")
    for number, item in enumerate(ITEMS):
        procedures.append(SHUFFLE.format(number, *item))
        generics["shuffle"].append(f"shuffle_{number}")
    for number, (result, whole) in enumerate(product([LONG, SHORT], repeat=2)):
        convert = "narrowed" * (result == SHORT)
        procedures.append(CHOICES.format(number, result, convert, CHOICE_PARAMETERS.format(whole)))
        generics["choice"].append(f"one_choice_{number}, many_choice_{number}")
    for name, owns in generics.items():
        interfaces += [f"\n  public :: ranluxpp_{name}", f"  interface ranluxpp_{name}"]
        interfaces += [f"    module procedure {own}" for own in owns]
        interfaces.append("  end interface")
    text = TEMPLATE.read_text("utf-8").replace("@INTERFACES@", "\n".join(interfaces))
    yield text.replace("@PROCEDURES@", "\n".join(procedures)).rstrip()


if __name__ == "__main__":
    write(module())
