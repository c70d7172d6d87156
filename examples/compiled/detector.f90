! detector.py in Fortran.
program detector
  use, intrinsic :: iso_fortran_env, only: real64
  use ranluxpp_distributions
  implicit none
  type(ranluxpp_rng) :: g
  real(real64) :: energy, signal, loudest
  integer :: i, photons, hits, seen

  g = ranluxpp_from_seed(42)
  seen = 0
  loudest = 0
  do i = 1, 100000
    call ranluxpp_gamma(g, energy, 2.5_real64, 1.2_real64)
    call ranluxpp_poisson(g, photons, 8 * energy)
    call ranluxpp_binomial(g, hits, photons, 0.3_real64)
    call ranluxpp_normal(g, signal, real(hits, real64), 0.5_real64)
    seen = seen + hits
    loudest = max(loudest, signal)
  end do
  print "(i0 / f0.15 / a)", seen, loudest, ranluxpp_save(g)
  call ranluxpp_free(g)
end program
