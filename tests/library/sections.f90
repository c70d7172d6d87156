! Each kind of section is filled in element order, and nothing beside it changes.
program sections
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  use ranluxpp
  implicit none
  type :: particle
    real(real64) :: x
    integer(int32) :: kind
  end type
  type(ranluxpp_rng) :: g, twin
  real(real64), allocatable, target :: m(:, :)
  real(real64), pointer :: view(:)
  real(real64) :: wanted(3, 50)
  integer(int64) :: words(3, 50), word
  integer(int32) :: halves(3, 50), half
  type(particle), target :: particles(50)
  integer :: i

  g = ranluxpp_from_seed(1_int64)
  twin = ranluxpp_copy(g)
  allocate (m(3, 50), source=-1.0_real64)
  wanted = -1

  associate (row => m(2, :))
    call ranluxpp_draw(g, row)
  end associate
  call expect(2, 1, 50, 1)
  associate (backwards => m(3, 50:1:-1))
    call ranluxpp_draw(g, backwards)
  end associate
  call expect(3, 50, 1, -1)
  view => m(1, 49:1:-2)
  call ranluxpp_draw(g, view)
  call expect(1, 49, 1, -2)
  associate (column => m(3:1:-1, 7))
    call ranluxpp_draw(g, column)
  end associate
  do i = 3, 1, -1
    call ranluxpp_draw(twin, wanted(i, 7))
  end do
  associate (corner => m(2:3, 50:49:-1))
    call ranluxpp_draw(g, corner)
  end associate
  do i = 0, 3
    call ranluxpp_draw(twin, wanted(2 + mod(i, 2), 50 - ishft(i, -1)))
  end do
  call expect(1, 1, 0, 1)

  particles%kind = 7
  view => particles%x
  call ranluxpp_draw(g, view)
  m(1, :) = particles%x
  call expect(1, 1, 50, 1)
  call ranluxpp_draw(g, particles%x)
  m(1, :) = particles%x
  call expect(1, 1, 50, 1)
  if (any(particles%kind /= 7)) error stop "a neighbouring component changed"

  words = 0
  halves = 0
  associate (a => words(2, 50:1:-1), b => halves(2, :))
    call ranluxpp_draw(g, a)
    call ranluxpp_draw(g, b)
  end associate
  do i = 50, 1, -1
    call ranluxpp_draw(twin, word)
    words(2, i) = ieor(words(2, i), word)
  end do
  do i = 1, 50
    call ranluxpp_draw(twin, half)
    halves(2, i) = ieor(halves(2, i), half)
  end do
  if (any(words /= 0) .or. any(halves /= 0)) error stop "wrong integers"
  print "(a)", ranluxpp_save(g)

contains

  subroutine expect(row, first, last, step)
    integer, intent(in) :: row, first, last, step
    integer :: j
    do j = first, last, step
      call ranluxpp_draw(twin, wanted(row, j))
    end do
    if (any(abs(m - wanted) > 0)) error stop "wrong cells"
  end subroutine

end program
