! States and messages of many lengths, made on several threads at once.
program threads
  use, intrinsic :: iso_fortran_env, only: int64
  use ranluxpp
  implicit none
  integer, parameter :: count = 20000
  character(400), allocatable :: saved(:), errors(:)
  integer :: i

  allocate (saved(count), errors(count))
  !$omp parallel do num_threads(7) schedule(static, 1)
  do i = 1, count
    call work(i, saved(i), errors(i))
  end do
  print "(a)", (trim(saved(i)), trim(errors(i)), i=1, count)

contains

  recursive subroutine work(n, state, error)
    integer, intent(in) :: n
    character(*), intent(out) :: state, error
    type(ranluxpp_rng) :: g
    integer :: half
    g = ranluxpp_from_stream(int(n, int64))
    if (mod(n, 2) == 1) call ranluxpp_draw(g, half)
    state = ranluxpp_save(g) // "|"
    call ranluxpp_free(g)
    g = ranluxpp_from_seed(1_int64, -10**mod(n, 9))
    error = ranluxpp_error() // "|"
  end subroutine

end program
