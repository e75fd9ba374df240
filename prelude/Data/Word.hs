-- | Whole numbers of fixed sizes that are never negative. They wrap around when they overflow.
module Data.Word (Word, Word8, Word16, Word32, Word64) where

import Base

-- | A number from 0 to 255.
type Word8 = Sized Unsigned8

-- | A number from 0 to 2^16 - 1.
type Word16 = Sized Unsigned16

-- | A number from 0 to 2^32 - 1.
type Word32 = Sized Unsigned32

-- | A number from 0 to 2^64 - 1.
type Word64 = Sized Unsigned64

data Unsigned8

instance Width Unsigned8 where
  widthOf _ = ("Word8", 8, False)
  narrow n = Sized (primAnd n 0xFF)

data Unsigned16

instance Width Unsigned16 where
  widthOf _ = ("Word16", 16, False)
  narrow n = Sized (primAnd n 0xFFFF)

data Unsigned32

instance Width Unsigned32 where
  widthOf _ = ("Word32", 32, False)
  narrow n = Sized (primAnd n 0xFFFFFFFF)

data Unsigned64

instance Width Unsigned64 where
  widthOf _ = ("Word64", 64, False)
  narrow n = Sized (primAnd n 0xFFFFFFFFFFFFFFFF)
