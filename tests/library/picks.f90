! Shuffles and choices in each form. It prints what it draws, a line at a time.
program picks
  use, intrinsic :: iso_fortran_env, only: int8, int32, int64, real64
  use ranluxpp_distributions
  implicit none
  type :: particle
    real(real64) :: weight
    integer(int32) :: id
  end type
  type(ranluxpp_rng) :: g
  type(particle) :: particles(5)
  real(real64) :: row(-3:1496)
  complex(real64) :: pairs(9)
  character(3) :: names(9)
  logical :: flags(40)
  integer(int8) :: spins(100)
  integer(int64) :: long, longs(300)
  integer(int32) :: short, shorts(8)
  integer :: i, stat

  g = ranluxpp_from_seed(1)
  row = [(real(i, real64), i=0, 1499)]
  call ranluxpp_shuffle(g, row)
  call ranluxpp_shuffle(g, row(1496:-3:-3))
  call ranluxpp_shuffle(g, row(1:0))
  print "(*(i0, 1x))", nint(row)
  pairs = [(cmplx(i, -i, real64), i=0, 8)]
  names = [(repeat(achar(48 + i), 3), i=0, 8)]
  flags = [(i < 20, i=0, 39)]
  spins = [(int(i, int8), i=0, 99)]
  particles = [(particle(real(i, real64) / 10, int(i, int32)), i=0, 4)]
  call ranluxpp_shuffle(g, pairs)
  call ranluxpp_shuffle(g, names)
  call ranluxpp_shuffle(g, flags)
  call ranluxpp_shuffle(g, spins)
  call ranluxpp_shuffle(g, particles%id)
  print "(*(i0, 1x))", nint(real(pairs) - aimag(pairs))
  print "(*(a, 1x))", names
  print "(*(i0, 1x))", merge(1, 0, flags), spins, particles%id

  call ranluxpp_choice(g, short, 10)
  call ranluxpp_choice(g, long, 10_int64**12)
  call ranluxpp_choice(g, shorts, 8_int64, replace=.false.)
  call ranluxpp_choice(g, longs, 5, particles%weight)
  print "(*(i0, 1x))", short, long, shorts, longs
  call ranluxpp_choice(g, short, 5, p=particles(5:1:-1)%weight, stat=stat)
  call ranluxpp_choice(g, shorts(1:8:2), 5, particles%weight, .false.)
  print "(*(i0, 1x))", short, stat, shorts

  call ranluxpp_choice(g, shorts, 4, particles%weight, stat=stat)
  print "(*(i0, 1x))", stat, shorts
  print "(a)", ranluxpp_error()
  call ranluxpp_choice(g, short, 5, 2 * particles%weight, stat=stat)
  print "(i0, 1x, i0, 1x, a / a)", stat, short, ranluxpp_error(), ranluxpp_save(g)
  call ranluxpp_free(g)
end program
