# The step of a sum is exact in IEEE 754 doubles, with the limits on their exponents that the Coq proofs leave out.
# `run` fills in the recorded operations, and the bounds for a high part whose last place is 2^PLACE.

@rnd = float<ieee_64, ne>;
x = int<ne>(any_x);
y = int<ne>(any_y);
low = int<ne>(any_low);
high = fixed<PLACE, ne>(any_high);

RECORDED

{ high in BINADE /\ x * y + high in BINADE /\ |low| <= ROOM
  -> (v0 + v3) - (high + low + x * y) in [0, 0] /\ |v2| <= HALF }

x * y + v1 -> (v1 - (high - v0)) - (v0 - (x * y + high));
(v0 + v3) - (high + low + x * y) -> (v3 - (low + v2)) + (v2 - (x * y + v1)) + (v1 - (high - v0));
