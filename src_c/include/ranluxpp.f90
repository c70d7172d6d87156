! RANLUX++ for Fortran 2008, with the numbers of Python's ranluxpp_np. BSD-3-Clause.
! Compile this file with your program. The names are those of ranluxpp.h.
!
! Threads may call all of it. So what has a local variable is recursive, since flags such as
! -fno-automatic would make that static; and no text has a deferred length, which gfortran always
! keeps in static storage.
module ranluxpp
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private
  public :: ranluxpp_rng, ranluxpp_from_seed, ranluxpp_from_stream, ranluxpp_from_state
  public :: ranluxpp_copy, ranluxpp_ok, ranluxpp_error, ranluxpp_free
  public :: ranluxpp_draw, ranluxpp_advance, ranluxpp_jump, ranluxpp_save
  public :: ranluxpp_keyed, ranluxpp_rekey, ranluxpp_key
  public :: ranluxpp_handle_ ! for the module ranluxpp_distributions

  ! A handle, as in C: assignment gives the same generator, and ranluxpp_copy a new one.
  type :: ranluxpp_rng
    private
    type(c_ptr) :: c = c_null_ptr
  end type

  ! A subroutine, since a compiler may merge or skip the calls of a function. It fills a scalar or
  ! an array of any rank, in array element order; rank one is the fastest.
  interface ranluxpp_draw
    module procedure one_double, one_word, one_half, many_doubles, many_words, many_halves
    module procedure one_float, many_floats
  end interface

  ! These take 32-bit integers too.
  interface ranluxpp_from_seed
    module procedure ranluxpp_from_seed, from_short_seed
  end interface
  interface ranluxpp_from_stream
    module procedure ranluxpp_from_stream, from_short_stream
  end interface
  interface ranluxpp_advance
    module procedure ranluxpp_advance, short_advance
  end interface
  interface ranluxpp_jump
    module procedure ranluxpp_jump, short_jump
  end interface
  interface ranluxpp_keyed
    module procedure ranluxpp_keyed, short_keyed
  end interface
  interface ranluxpp_rekey
    module procedure ranluxpp_rekey, short_rekey
  end interface

  ! Each of these is called in one place only: at a second, gfortran 12 forgets `value`.
  abstract interface
    type(c_ptr) function maker(number, p) bind(c)
      import
      integer(c_int64_t), value :: number, p
    end function
    subroutine mover(g, distance) bind(c)
      import
      type(c_ptr), value :: g
      integer(c_int64_t), value :: distance
    end subroutine
    subroutine filler(g, out, count) bind(c)
      import
      type(c_ptr), value :: g, out
      integer(c_size_t), value :: count
    end subroutine
  end interface
  procedure(maker), bind(c, name="ranluxpp_from_seed_p") :: c_from_seed
  procedure(maker), bind(c, name="ranluxpp_from_stream_p") :: c_from_stream
  procedure(mover), bind(c, name="ranluxpp_advance") :: c_advance
  procedure(mover), bind(c, name="ranluxpp_jump") :: c_jump
  procedure(filler), bind(c, name="ranluxpp_fill_doubles") :: c_doubles
  procedure(filler), bind(c, name="ranluxpp_fill_words") :: c_words
  procedure(filler), bind(c, name="ranluxpp_fill_halves") :: c_halves

  interface
    type(c_ptr) function c_from_state(text, length) bind(c, name="ranluxpp_from_state")
      import
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: length
    end function
    type(c_ptr) function c_copy(g) bind(c, name="ranluxpp_copy")
      import
      type(c_ptr), value :: g
    end function
    type(c_ptr) function c_keyed(parent, keys, count) bind(c, name="ranluxpp_keyed")
      import
      type(c_ptr), value :: parent
      integer(c_int64_t), intent(in) :: keys(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function c_rekey(g, parent, keys, count) bind(c, name="ranluxpp_rekey")
      import
      type(c_ptr), value :: g, parent
      integer(c_int64_t), intent(in) :: keys(*)
      integer(c_size_t), value :: count
    end function
    pure integer(c_int64_t) function c_key(text, length) bind(c, name="ranluxpp_key_of_")
      import
      character(kind=c_char), intent(in) :: text(*)
      integer(c_size_t), value :: length
    end function
    pure type(c_ptr) function c_error() bind(c, name="ranluxpp_error")
      import
    end function
    pure integer(c_size_t) function c_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function
    pure integer(c_size_t) function c_saved_length(g) bind(c, name="ranluxpp_saved_length_")
      import
      type(c_ptr), value :: g
    end function
    subroutine c_free(g) bind(c, name="ranluxpp_free")
      import
      type(c_ptr), value :: g
    end subroutine
    real(c_double) function c_one_double(g) bind(c, name="ranluxpp_double")
      import
      type(c_ptr), value :: g
    end function
    integer(c_int64_t) function c_one_word(g) bind(c, name="ranluxpp_word")
      import
      type(c_ptr), value :: g
    end function
    integer(c_int32_t) function c_one_half(g) bind(c, name="ranluxpp_half")
      import
      type(c_ptr), value :: g
    end function
    integer(c_size_t) function c_save(g, text) bind(c, name="ranluxpp_save")
      import
      type(c_ptr), value :: g
      character(kind=c_char), intent(out) :: text(*)
    end function
  end interface

contains

  ! Fortran has no unsigned integers, so a negative seed or stream n stands for n + 2**64.
  recursive type(ranluxpp_rng) function ranluxpp_from_seed(seed, p) result(g)
    integer(c_int64_t), intent(in) :: seed
    integer, intent(in), optional :: p
    g%c = c_from_seed(seed, p_or_default(p))
  end function

  recursive type(ranluxpp_rng) function ranluxpp_from_stream(stream, p) result(g)
    integer(c_int64_t), intent(in) :: stream
    integer, intent(in), optional :: p
    g%c = c_from_stream(stream, p_or_default(p))
  end function

  recursive type(ranluxpp_rng) function from_short_seed(seed, p) result(g)
    integer(c_int32_t), intent(in) :: seed
    integer, intent(in), optional :: p
    g = ranluxpp_from_seed(int(seed, c_int64_t), p)
  end function

  recursive type(ranluxpp_rng) function from_short_stream(stream, p) result(g)
    integer(c_int32_t), intent(in) :: stream
    integer, intent(in), optional :: p
    g = ranluxpp_from_stream(int(stream, c_int64_t), p)
  end function

  recursive integer(c_int64_t) function p_or_default(p) result(chosen)
    integer, intent(in), optional :: p
    chosen = 2048
    if (present(p)) chosen = p
  end function

  recursive type(ranluxpp_rng) function ranluxpp_from_state(text) result(g)
    character(*), intent(in) :: text
    g%c = c_from_state(text, len_trim(text, c_size_t))
  end function

  recursive type(ranluxpp_rng) function ranluxpp_copy(parent) result(g)
    type(ranluxpp_rng), intent(in) :: parent
    g%c = c_copy(ranluxpp_handle_(parent))
  end function

  ! A real is no key. To key on its bits, give transfer(x, 0_int64).
  recursive type(ranluxpp_rng) function ranluxpp_keyed(parent, keys) result(g)
    type(ranluxpp_rng), intent(in) :: parent
    integer(c_int64_t), intent(in) :: keys(:)
    g%c = c_keyed(ranluxpp_handle_(parent), keys, size(keys, kind=c_size_t))
  end function

  recursive type(ranluxpp_rng) function short_keyed(parent, keys) result(g)
    type(ranluxpp_rng), intent(in) :: parent
    integer(c_int32_t), intent(in) :: keys(:)
    g = ranluxpp_keyed(parent, int(keys, c_int64_t))
  end function

  recursive subroutine ranluxpp_rekey(g, parent, keys)
    type(ranluxpp_rng), intent(in) :: g, parent
    integer(c_int64_t), intent(in) :: keys(:)
    call rekey_by(g, parent, keys, size(keys, kind=c_size_t))
  end subroutine

  ! A converted array of unknown size would be allocated. The C function refuses more than 64.
  recursive subroutine short_rekey(g, parent, keys)
    type(ranluxpp_rng), intent(in) :: g, parent
    integer(c_int32_t), intent(in) :: keys(:)
    integer(c_int64_t) :: wide(64)
    wide(:min(size(keys), size(wide))) = keys(:min(size(keys), size(wide)))
    call rekey_by(g, parent, wide, size(keys, kind=c_size_t))
  end subroutine

  recursive subroutine rekey_by(g, parent, keys, count)
    type(ranluxpp_rng), intent(in) :: g, parent
    integer(c_int64_t), intent(in) :: keys(*)
    integer(c_size_t), intent(in) :: count
    if (c_rekey(ranluxpp_handle_(g), ranluxpp_handle_(parent), keys, count) == 0) return
    write (error_unit, "(2a)") "ranluxpp: ", ranluxpp_error()
    error stop
  end subroutine

  ! Trailing blanks do not count.
  pure recursive integer(c_int64_t) function ranluxpp_key(text) result(key)
    character(*), intent(in) :: text
    key = c_key(text, len_trim(text, c_size_t))
  end function

  ! False if the generator could not be made, and after ranluxpp_free.
  recursive logical function ranluxpp_ok(g) result(ok)
    type(ranluxpp_rng), intent(in) :: g
    ok = c_associated(g%c)
  end function

  recursive type(c_ptr) function ranluxpp_handle_(g) result(c)
    type(ranluxpp_rng), intent(in) :: g
    if (.not. c_associated(g%c)) error stop "ranluxpp: this generator was never seeded, could not &
      &be made, or has been freed. Ask ranluxpp_ok(g), and ranluxpp_error() for the cause."
    c = g%c
  end function

  recursive function ranluxpp_error() result(text)
    character(c_length(c_error())) :: text
    character(kind=c_char), pointer :: letters(:)
    call c_f_pointer(c_error(), letters, [len(text)])
    text = transfer(letters, text)
  end function

  subroutine ranluxpp_free(g)
    type(ranluxpp_rng), intent(inout) :: g
    call c_free(g%c)
    g%c = c_null_ptr
  end subroutine

  subroutine ranluxpp_advance(g, words)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int64_t), intent(in) :: words
    call c_advance(ranluxpp_handle_(g), words)
  end subroutine

  subroutine ranluxpp_jump(g, streams)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int64_t), intent(in) :: streams
    call c_jump(ranluxpp_handle_(g), streams)
  end subroutine

  subroutine short_advance(g, words)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int32_t), intent(in) :: words
    call ranluxpp_advance(g, int(words, c_int64_t))
  end subroutine

  subroutine short_jump(g, streams)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int32_t), intent(in) :: streams
    call ranluxpp_jump(g, int(streams, c_int64_t))
  end subroutine

  recursive function ranluxpp_save(g) result(text)
    type(ranluxpp_rng), intent(in) :: g
    character(c_saved_length(g%c)) :: text
    character(512, c_char) :: saved
    integer(c_size_t) :: length
    length = c_save(ranluxpp_handle_(g), saved)
    text = saved(:length)
  end function

  impure elemental subroutine one_double(g, x)
    type(ranluxpp_rng), intent(in) :: g
    real(c_double), intent(out) :: x
    x = c_one_double(ranluxpp_handle_(g))
  end subroutine

  impure elemental subroutine one_word(g, x)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int64_t), intent(out) :: x
    x = c_one_word(ranluxpp_handle_(g))
  end subroutine

  impure elemental subroutine one_half(g, x)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int32_t), intent(out) :: x
    x = c_one_half(ranluxpp_handle_(g))
  end subroutine

  ! NumPy's float32. A double that was rounded to one could be 1.
  elemental real(c_float) function float_of(half)
    integer(c_int32_t), intent(in) :: half
    float_of = real(ishft(half, -8), c_float) * 2.0_c_float**(-24)
  end function

  impure elemental subroutine one_float(g, x)
    type(ranluxpp_rng), intent(in) :: g
    real(c_float), intent(out) :: x
    x = float_of(c_one_half(ranluxpp_handle_(g)))
  end subroutine

  recursive subroutine many_floats(g, x)
    type(ranluxpp_rng), intent(in) :: g
    real(c_float), intent(out) :: x(:)
    integer(c_int32_t) :: halves(1152)
    integer(c_size_t) :: first, n
    do first = 1, size(x, kind=c_size_t), size(halves, kind=c_size_t)
      n = min(size(x, kind=c_size_t) - first + 1, size(halves, kind=c_size_t))
      call many_halves(g, halves(:n))
      x(first:first + n - 1) = float_of(halves(:n))
    end do
  end subroutine

  ! With the attribute `contiguous`, gfortran would pass some sections as if they had no gaps.
  recursive subroutine many_doubles(g, x)
    type(ranluxpp_rng), intent(in) :: g
    real(c_double), intent(out), target :: x(:)
    if (size(x, kind=c_size_t) > 0 .and. is_contiguous(x)) then
      call c_doubles(ranluxpp_handle_(g), c_loc(x(1)), size(x, kind=c_size_t))
    else
      call one_double(g, x)
    end if
  end subroutine

  recursive subroutine many_words(g, x)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int64_t), intent(out), target :: x(:)
    if (size(x, kind=c_size_t) > 0 .and. is_contiguous(x)) then
      call c_words(ranluxpp_handle_(g), c_loc(x(1)), size(x, kind=c_size_t))
    else
      call one_word(g, x)
    end if
  end subroutine

  recursive subroutine many_halves(g, x)
    type(ranluxpp_rng), intent(in) :: g
    integer(c_int32_t), intent(out), target :: x(:)
    if (size(x, kind=c_size_t) > 0 .and. is_contiguous(x)) then
      call c_halves(ranluxpp_handle_(g), c_loc(x(1)), size(x, kind=c_size_t))
    else
      call one_half(g, x)
    end if
  end subroutine

end module
