{-# LANGUAGE FlexibleInstances, FunctionalDependencies, ScopedTypeVariables #-}
-- Overloading wherever it can occur: groups, local functions, defaults and superclasses.
import Control.Exception
import Data.Ratio

class Show a => Shape a where
  area :: a -> Double
  describe :: Show b => b -> a -> String
  describe tag x = show tag ++ show x ++ show (area x)
  missing :: a

instance Shape Bool where
  area b = if b then 1 else 0

instance Shape a => Shape [a] where
  area = sum . map area

instance (Shape a, Shape b) => Shape (a, b) where
  area (a, b) = area a * area b
  describe tag (a, b) = describe [tag] a ++ describe (tag, tag) b

class Container c e | c -> e where
  put :: e -> c -> c

instance Container [a] a where
  put = (:)

evens 0 = []
evens n = n : odds (n - 1)

odds 0 = []
odds n = evens (n - 1)

nest :: Show a => Int -> a -> String
nest 0 x = show x
nest n x = nest (n - 1) (x, n)

powers :: Num a => [a]
powers = 1 : map (* 2) powers

locals :: (Show a, Num a) => a -> [String]
locals x = [twice x, twice (1 :: Int), twice 2.5, twice (3 :: Integer), twice (1 % 2), twice (4 :: Float), outer 7, deep 3 'c']
  where
    twice y = show (y + y) ++ show x
    outer z = let inner w = twice z ++ twice w in inner z ++ inner (0.5 :: Double)
    deep :: Show b => Int -> b -> String
    deep 0 y = show y
    deep n y = deep (n - 1) [y] ++ deep 0 (Just y)

mutual :: (Int, Double)
mutual = (up 3, down 4)
  where
    up n = if n > 10 then n else down (n * 3)
    down n = up (n - 1)

bounds :: forall a. (Bounded a, Show a) => a -> String
bounds _ = show [minBound, maxBound :: a]

data Problem a = Problem a deriving Show

instance Exception (Problem Int)

instance Exception (Problem [Bool])

data Pair a = Pair {left :: a, count :: Int} | Single {left :: a} deriving Show

caught :: Show a => a -> IO ()
caught value = (evaluate value >>= print) `catch` \(_ :: SomeException) -> putStrLn "failed"

main :: IO ()
main = do
  putStrLn (describe 'x' [(True, [True, True])] ++ describe () ([False], True))
  caught (missing :: Bool)
  print (put 1 (put 2 []), evens (6 :: Int), odds (5 :: Double), nest 3 'n')
  print (take 4 powers :: [Int], powers !! 70 :: Integer, powers !! 3 :: Rational)
  mapM_ print [locals (1 :: Int), locals (0.25 :: Double)]
  print (mutual, bounds True, bounds (), ((\x -> x + 1) :: Num a => a -> a) 1.5)
  print (1.25e2 :: Rational, 1e-3 :: Rational, 18446744073709551617 :: Int, -9223372036854775808 :: Int, 1e400 :: Double, -0.0 :: Double)
  throwIO (Problem [True]) `catch` (\(Problem (n :: Int)) -> print n) `catch` (\(Problem (bs :: [Bool])) -> print bs)
  print ((Pair 'a' 1) {left = True}, (Single 'a') {left = ()}, Pair {count = 2, left = "l"})
  caught (count (Single ()))
  caught ((Single ()) {count = 1})
  caught (count Pair {left = ()})
  print (left Pair {left = ()})
  putStrLn (unwords [name "ab", name [True], name 'c', name ["d"]])

class Named a where
  name :: a -> String

instance {-# OVERLAPPABLE #-} Named a where
  name _ = "thing"

instance Named a => Named [a] where
  name xs = "list of " ++ name (head xs)

instance {-# OVERLAPPING #-} Named String where
  name _ = "text"
