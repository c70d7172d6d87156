! Each form of a call. It prints the bits of what it draws, a line at a time.
program distributions
  use, intrinsic :: iso_fortran_env, only: int32, int64, real32, real64
  use ranluxpp_distributions
  implicit none
  type(ranluxpp_rng) :: g
  real(real64) :: x, row(2500), means(2, 3)
  real(real32) :: single, singles(2500), square(2, 2)
  integer(int64) :: long, longs(2, 3)
  integer(int32) :: short, shorts(2500)
  integer :: stat, i

  g = ranluxpp_from_seed(42)
  call ranluxpp_jump(g, 3)
  call ranluxpp_advance(g, -7)
  print "(a)", trim(ranluxpp_numpy_version())

  call ranluxpp_normal(g, x)
  call ranluxpp_normal(g, row, scale=2.5_real64)
  print "(*(i0, 1x))", transfer([x, row], [long])
  call ranluxpp_gamma(g, row(2500:1:-2), 0.003_real64)
  call ranluxpp_standard_cauchy(g, means)
  print "(*(i0, 1x))", transfer([row(2500:1:-2), means], [long])

  call ranluxpp_draw(g, single)
  call ranluxpp_draw(g, singles(2:))
  call ranluxpp_draw(g, square)
  print "(*(i0, 1x))", transfer([single, singles(2:), square], [short])
  call ranluxpp_standard_normal(g, single)
  call ranluxpp_standard_gamma(g, singles, 2.5_real32)
  print "(*(i0, 1x))", transfer([single, singles], [short])

  means = reshape([(7.0_real64 * i, i=0, 5)], [2, 3])
  call ranluxpp_poisson(g, longs, means)
  call ranluxpp_binomial(g, long, 20, 0.3_real64)
  call ranluxpp_binomial(g, short, 3000000000_int64, 0.25_real64, stat)
  call ranluxpp_integers(g, shorts, -1, 1)
  print "(*(i0, 1x))", longs, long, short, shorts, stat
  do i = 1, 9
    call ranluxpp_integers(g, shorts(i), -1, 1)
  end do
  call ranluxpp_poisson(g, shorts(:0))
  print "(*(i0, 1x))", shorts(:9)

  ! The result in place of a parameter
  short = 1000
  call ranluxpp_binomial(g, short, short, 0.5_real64)
  shorts(1) = 1000
  call ranluxpp_binomial(g, shorts, shorts(1), 0.5_real64)
  call ranluxpp_binomial(g, shorts, shorts, 0.5_real64)
  call ranluxpp_binomial(g, shorts, (shorts), 0.9_real64) ! as the manual advises
  long = 7
  call ranluxpp_integers(g, long, long, 5_int64, stat)
  print "(*(i0, 1x))", short, shorts, stat
  short = 0
  call ranluxpp_integers(g, short, -1_int32, short, stat)
  print "(*(i0, 1x))", short, stat

  call ranluxpp_poisson(g, shorts, -1.0_real64, stat)
  print "(*(i0, 1x))", shorts(:9), stat
  call ranluxpp_exponential(g, x, -1.0_real64, stat)
  print "(i0, 1x, a / a)", stat, ranluxpp_error(), ranluxpp_save(g)
  call ranluxpp_free(g)
end program
