! A user's loops in Fortran.
function sum_in_fortran(count, ours) result(total) bind(c)
  use, intrinsic :: iso_c_binding
  use ranluxpp
  implicit none
  integer(c_int), value :: count, ours
  real(c_double) :: total, x
  type(ranluxpp_rng), save :: g
  integer :: i
  if (.not. ranluxpp_ok(g)) g = ranluxpp_from_seed(1)
  total = 0
  do i = 1, count
    if (ours /= 0) then
      call ranluxpp_draw(g, x)
    else
      call random_number(x)
    end if
    total = total + x
  end do
end function
