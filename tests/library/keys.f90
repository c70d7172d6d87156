! Prints the states of keyed children, for test_keys.py.
program keys
  use, intrinsic :: iso_fortran_env, only: int32, int64, real64
  use ranluxpp_distributions
  implicit none
  type(ranluxpp_rng) :: root, g, none
  character(20) :: name = " jer"
  integer(int32) :: every(130), i

  every = [(-i, i=1, 130)]
  root = ranluxpp_from_seed(42, 389)
  g = ranluxpp_keyed(root, every(1:128:2))
  print "(a)", ranluxpp_save(g)
  call ranluxpp_rekey(g, root, [integer(int64) :: 7, ranluxpp_key(name), ranluxpp_key("")])
  print "(a)", ranluxpp_save(g)
  call ranluxpp_rekey(g, g, every(9:1:-4))
  print "(a)", ranluxpp_save(g)
  g = ranluxpp_keyed(g, [transfer(0.5_real64, 0_int64)])
  print "(a)", ranluxpp_save(g)

  none = ranluxpp_keyed(root, every(:0))
  print "(l1, a)", ranluxpp_ok(none), ranluxpp_error()
  call ranluxpp_rekey(g, root, every)
end program
