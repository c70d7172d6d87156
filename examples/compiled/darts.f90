! Counts darts in a quarter circle on one worker's stream, and prints the state for Python.
program darts
  use, intrinsic :: iso_fortran_env, only: error_unit, real64
  use ranluxpp
  implicit none
  integer, parameter :: rank = 3
  type(ranluxpp_rng) :: g
  real(real64) :: point(2)
  integer :: i, hits

  g = ranluxpp_from_seed(42)
  if (.not. ranluxpp_ok(g)) then
    write (error_unit, "(a)") ranluxpp_error()
    error stop
  end if
  call ranluxpp_jump(g, rank)

  hits = 0
  do i = 1, 100000
    call ranluxpp_draw(g, point)
    if (sum(point**2) < 1) hits = hits + 1
  end do
  print "(i0 / a)", hits, ranluxpp_save(g)
  call ranluxpp_free(g)
end program
