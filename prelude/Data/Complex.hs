-- | Complex numbers.
module Data.Complex where

import Base

infix 6 :+

-- | A real part and an imaginary part.
data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

-- | The real part.
realPart :: Complex a -> a
realPart (x :+ _) = x

-- | The imaginary part.
imagPart :: Complex a -> a
imagPart (_ :+ y) = y

-- | Negates the imaginary part.
conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

-- | The number with this magnitude and this phase.
mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = fmap (radius *) (cis angle)

-- | The number with magnitude 1 and this phase.
cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

-- | The magnitude and the phase.
polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The distance from zero.
magnitude :: RealFloat a => Complex a -> a
magnitude (x :+ y) = scaleFloat size (sqrt (square x + square y))
  where
    -- Scaling first keeps the squares from overflowing.
    size = max (exponent x) (exponent y)
    square part = scaleFloat (negate size) part ^ (2 :: Int)

-- | The angle from the positive real axis, between -pi and pi.
phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate = fmap negate
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  z / w@(c :+ d) = fmap (/ (c * c' + d * d')) (z * (c' :+ negate d'))
    where
      c' :+ d' = fmap (scaleFloat (negate (max (exponent c) (exponent d)))) w
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  z ** w
    | w == 0 = 1
    | z == 0 && realPart w > 0 = 0
    | otherwise = exp (log z * w)
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = lesser :+ signed greater
    | otherwise = greater :+ signed lesser
    where
      greater = sqrt ((magnitude z + abs x) / 2)
      lesser = abs y / (2 * greater)
      signed part = if y < 0 then negate part else part
  sin (x :+ y) = (sin x * cosh y) :+ (cos x * sinh y)
  cos (x :+ y) = (cos x * cosh y) :+ negate (sin x * sinh y)
  sinh (x :+ y) = (sinh x * cos y) :+ (cosh x * sin y)
  cosh (x :+ y) = (cosh x * cos y) :+ (sinh x * sin y)
  asin z = (0 :+ (-1)) * asinh ((0 :+ 1) * z)
  acos z = pi / 2 - asin z
  atan z = (0 :+ (-1)) * atanh ((0 :+ 1) * z)
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = log ((1 + z) / (1 - z)) / 2
