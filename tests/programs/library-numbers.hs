-- Arithmetic, rounding, enumerations, and numbers as text.
import Control.Exception
import Data.Bits
import Data.Complex
import Data.Fixed (divMod', mod')
import Data.Int
import Data.Ratio
import Data.Word
import Numeric

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "no failure") `catch` \e -> print (e :: SomeException)

main :: IO ()
main = do
  print [(divMod a b, quotRem a b) | a <- [7, -7 :: Int], b <- [2, -2]]
  print [(div a b, mod a b, quot a b, rem a b) | a <- [10 ^ 20, -(10 ^ 20)], b <- [7, -7]]
  print (maxBound + 1 :: Int, abs minBound :: Int, 2 ^ 64 :: Int, fromInteger (3 ^ 50) :: Int)
  print (gcd 0 0, gcd (-4) 6, lcm 0 3, lcm (-4) 6, signum (-0.0), signum (-3), 0 ^ 0, 2 ^^ (-3))
  print [map f [-2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 2.6, 1e20] | f <- [round, truncate, floor, ceiling]]
  print (properFraction (-3.75), properFraction (7 % 2), round (5 % 2), floor (-1 % 3))
  print [0.1, 0.01, 1e7, 9999999, 12345678.9, 1 / 0, -1 / 0, 0 / 0, -0.0, 5e-324, 0.1 + 0.2, 100]
  print ([0.1, 1 / 3, 1e7, 16777217, 3.4e38, sqrt 2, pi, 2 ** 0.5, sin 1] :: [Float])
  print (Just (-1.5), Just (-1), [-1], (-1, -2.0), showsPrec 7 (-5) "", Just (-1 % 2))
  print (realToFrac (0.1 :: Float) :: Double, realToFrac (0.1 :: Double) :: Float, toRational 0.75)
  print (decodeFloat 1.5, significand 12, exponent 12, scaleFloat 3 1.5, floatDigits (1 :: Float))
  print [atan2 y x | y <- [1, 0, -0.0, -1], x <- [1, 0, -0.0, -1]]
  print (logBase 2 1024, logBase 10 1000, exp 1, 1.1 ^ 13, 2 ** 10, tanh 0.5, acosh 2)
  print (max (0 / 0) 1, min (0 / 0) 1, compare (0 / 0) 1, isNaN (sqrt (-1)))
  print ([1, 1.5 .. 3.2], [0.1 .. 1], [0.1, 0.2 .. 1], [10, 8 .. 1], [1, 1 .. 0], [3 .. 1])
  print ([1 % 2 .. 3], take 3 [5, 5 ..], ['a', 'c' .. 'i'], [False ..], [GT, EQ ..], [() ..])
  print ([maxBound - 1 ..] :: [Int], [minBound, 0 .. maxBound] :: [Int], fromEnum 3.9)
  print (3 % 4 + 1 % 4, recip (-2 % 3), numerator (6 % (-8)), approxRational pi 0.001)
  print (fromRational (1 % 3) :: Double, fromIntegral (10 ^ 25 + 1) :: Double, 5.5 `mod'` 2)
  print (10000000000000000000000000 :: Double, fromIntegral (maxBound :: Word) :: Double)
  print (divMod' (-5.5) 2 :: (Int, Double))
  print (200 + 100 :: Word8, 127 + 1 :: Int8, negate 1 :: Word, fromIntegral (-1 :: Int) :: Word32)
  print (minBound :: Int16, maxBound :: Int32, maxBound :: Word64, maxBound * 3 :: Int64)
  print (12 .&. 10 :: Int, 12 .|. 3 :: Int, xor 5 1 :: Int, complement 5 :: Integer, bit 70 :: Integer)
  print (shiftL 1 63 :: Int, shiftL 1 64 :: Int, shiftR (-9) 1 :: Int, shift 256 (-4) :: Integer)
  print (rotateL 129 1 :: Word8, rotateR 1 1 :: Int, popCount (-1 :: Int8), testBit (5 :: Int) 2)
  print (countLeadingZeros (1 :: Word16), countTrailingZeros (8 :: Int), clearBit 7 1 :: Word8)
  print ((1 :+ 2) * (3 :+ 4), (1 :+ 2) / (3 :+ 4), sqrt ((-4) :+ 0), magnitude (3 :+ 4), polar (0 :+ 1))
  print (showHex 255 "", showOct 64 "", showIntAtBase 2 ("01" !!) 10 "", readHex "ffx" :: [(Int, String)])
  let samples = [0, 0.5, 1.5, 2.5, 0.125, 0.05, 9.995, 99.96, 1234.5678, -0.001, 1e21, 1.5e-5, 1 / 0]
  mapM_
    (\layOut -> mapM_ (\n -> putStrLn (unwords [layOut n x "" | x <- samples])) [Nothing, Just 0, Just 2])
    [showFFloat, showEFloat, showGFloat, showFFloatAlt]
  print (floatToDigits 10 123.456, floatToDigits 2 0.625, floatToDigits 16 (0.1 :: Float))
  print (readFloat "1.5e1 x" :: [(Double, String)], readSigned readDec "-5" :: [(Int, String)])
  failure (1 `div` 0)
  failure (minBound `quot` (-1 :: Int))
  failure (1 % 0)
  failure (2 ^ (-1))
  failure (succ (maxBound :: Int))
  failure (pred (0 :: Word8))
  failure (toEnum 300 :: Word8)
  failure (toEnum 2 :: Bool)
  failure (succ GT)
  failure (toEnum (-1) :: Char)
