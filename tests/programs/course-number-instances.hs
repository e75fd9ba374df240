-- Numbers of one's own: Peano, modular, dual numbers and power series.
import Data.Ratio

default (Int, Double)

data Nat = Z | S Nat deriving (Eq, Ord, Show)

instance Num Nat where
  Z + n = n
  S m + n = S (m + n)
  Z * _ = Z
  S m * n = n + m * n
  S m - S n = m - n
  m - _ = m
  abs = id
  signum = min 1
  fromInteger 0 = Z
  fromInteger n = S (fromInteger (n - 1))

instance Enum Nat where
  toEnum = fromIntegral
  fromEnum Z = 0
  fromEnum (S n) = 1 + fromEnum n

instance Real Nat where toRational = toRational . fromEnum

instance Integral Nat where
  toInteger = toInteger . fromEnum
  quotRem n d | n < d = (0, n)
              | (q, r) <- quotRem (n - d) d = (S q, r)

data Dual = Dual Double Double

instance Num Dual where
  Dual a a' + Dual b b' = Dual (a + b) (a' + b')
  Dual a a' * Dual b b' = Dual (a * b) (a' * b + a * b')
  negate (Dual a a') = Dual (-a) (-a')
  fromInteger n = Dual (fromInteger n) 0

instance Fractional Dual where
  recip (Dual a a') = Dual (recip a) (-a' / a ^ 2)
  fromRational r = Dual (fromRational r) 0

instance Floating Dual where
  exp (Dual a a') = Dual (exp a) (a' * exp a)
  log (Dual a a') = Dual (log a) (a' / a)
  sin (Dual a a') = Dual (sin a) (a' * cos a)
  cos (Dual a a') = Dual (cos a) (-a' * sin a)

slope f x = let Dual _ d = f (Dual x 1) in d

instance Num a => Num [a] where
  (f : fs) + (g : gs) = f + g : fs + gs
  fs + [] = fs
  [] + gs = gs
  (f : fs) * (g : gs) = f * g : [f] * gs + fs * (g : gs)
  _ * _ = []
  negate = map negate
  fromInteger n = [fromInteger n]

integral fs = 0 : zipWith (/) fs (map fromIntegral [1 ..])

sines, cosines :: [Rational]
sines = integral cosines
cosines = 1 - integral sines

isTwo 2 = True
isTwo _ = False

main = do
  print (2 + 1 :: Nat, [1 .. 2] :: [Nat], 7 `divMod` (2 :: Nat), isTwo (S (S Z)), even (4 :: Nat))
  print (let infinity = S infinity in infinity > 3, 2.0 ^ (3 :: Nat), gcd 4 6 :: Nat, sum [1, 2 :: Nat] == 3)
  mapM_ (print . (`slope` 2)) [\x -> x ^ 3 - 0.5 * x, sqrt, tan, \x -> x ** x, logBase 2]
  print ([1, 1] ^ 5, take 6 sines, take 4 (sines ^ 2 + cosines ^ 2))
  print (2 ^ 64, 7 / 2, let catalan = 1 : catalan ^ 2 in take 8 catalan)
