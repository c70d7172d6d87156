! Langevin dynamics of a phi^4 field on a ring: langevin FIRST_STEP LAST_STEP.
! It writes the field to phi.bin, and goes on from that file unless the first step is 1.
!   gfortran -O2 -fopenmp $(python -m ranluxpp_np config --fortran-distributions) langevin.f90 \
!       $(python -m ranluxpp_np config --libs) -o langevin
program langevin
  use, intrinsic :: iso_fortran_env, only: real64
  use ranluxpp_distributions
  implicit none
  integer, parameter :: sites = 1000
  real(real64), parameter :: dt = 0.01_real64
  real(real64) :: phi(sites) = 0, next(sites), noise
  type(ranluxpp_rng) :: root, g
  integer :: first, last, step, site, file
  character(40) :: steps

  call get_command_argument(1, steps)
  read (steps, *) first
  call get_command_argument(2, steps)
  read (steps, *) last
  open (newunit=file, file="phi.bin", access="stream")
  if (first > 1) read (file) phi
  root = ranluxpp_from_seed(2026)

  !$omp parallel private(g, step, noise)
  g = ranluxpp_copy(root)
  do step = first, last
    !$omp do
    do site = 1, sites
      call ranluxpp_rekey(g, root, [site, step])
      call ranluxpp_normal(g, noise, 0.0_real64, sqrt(2*dt))
      next(site) = phi(site) + dt*force(site) + noise
    end do
    !$omp workshare
    phi = next
    !$omp end workshare
  end do
  call ranluxpp_free(g)
  !$omp end parallel

  write (file, pos=1) phi
  call ranluxpp_free(root)

contains

  pure real(real64) function force(i)
    integer, intent(in) :: i
    force = phi(modulo(i - 2, sites) + 1) + phi(modulo(i, sites) + 1) - phi(i) - phi(i)**3
  end function

end program
