-- | Whole numbers of fixed sizes. They wrap around when they overflow.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Base

-- | A number from -128 to 127.
type Int8 = Sized Signed8

-- | A number from -2^15 to 2^15 - 1.
type Int16 = Sized Signed16

-- | A number from -2^31 to 2^31 - 1.
type Int32 = Sized Signed32

-- | A number from -2^63 to 2^63 - 1.
type Int64 = Sized Signed64

-- Wraps a number around into the range from -half to half - 1.
centred :: Integer -> Integer -> Sized width
centred half n = Sized (primAnd (n + half) (2 * half - 1) - half)

data Signed8

instance Width Signed8 where
  widthOf _ = ("Int8", 8, True)
  narrow = centred 0x80

data Signed16

instance Width Signed16 where
  widthOf _ = ("Int16", 16, True)
  narrow = centred 0x8000

data Signed32

instance Width Signed32 where
  widthOf _ = ("Int32", 32, True)
  narrow = centred 0x80000000

data Signed64

instance Width Signed64 where
  widthOf _ = ("Int64", 64, True)
  narrow n = Sized (toInteger (primIntegerToInt n))
