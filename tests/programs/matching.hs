{-# LANGUAGE BangPatterns, LambdaCase, MultiWayIf, TupleSections #-}
-- The order in which patterns and guards are tried, and what each one evaluates.
import Control.Exception
import Data.List (isInfixOf)

attempt :: Show a => String -> a -> IO ()
attempt name value = do
  result <- try (evaluate (length (show value)))
  putStrLn (name ++ ": " ++ either describe (const (show value)) result)
  where
    describe :: SomeException -> String
    describe e
      | "Non-exhaustive" `isInfixOf` show e = "no match"
      | otherwise = "bottom"

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge l@(x : xs) r@(y : ys)
  | x <= y = x : merge xs r
  | otherwise = y : merge l ys

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal _ _ False = 3
diagonal _ _ True = 4

fallThrough :: Maybe Int -> [Int] -> String
fallThrough (Just n) _ | n > 10 = "large" | n < 0 = "negative"
fallThrough Nothing [] = "nothing"
fallThrough (Just n) (x : _) | let d = n - x, d > 0, even d = "even gap"
fallThrough m xs | Just n <- m, [a, b] <- xs, a + b == n = "sum"
fallThrough _ _ = "other"

word :: String -> Int
word "" = 0
word "a" = 1
word ('a' : 'b' : _) = 2
word "ac" = 3
word [_, _] = 4
word "λx" = 5
word "a string so long that it is compared as a whole" = 7
word _ = 6

number :: (Eq a, Num a) => a -> String
number 0 = "zero"
number (-1) = "minus one"
number 10000000000000000000000 = "huge"
number _ = "other"

big :: Int -> Int
big 1 = 1
big 5000000000 = 2
big (-3) = 3
big _ = 4

fraction :: Double -> Int
fraction 0.5 = 1
fraction (-2.5e-1) = 2
fraction 3 = 3
fraction _ = 4

data Nat = Z | S Nat deriving (Eq, Show)

instance Num Nat where
  fromInteger 0 = Z
  fromInteger n = S (fromInteger (n - 1))

mixed :: Nat -> Int
mixed Z = 0
mixed 1 = 1
mixed (S 1) = 2
mixed (S _) = 3

newtype Box a = Box a

data Strict = Strict !Int Int

banged :: Maybe Int -> Int -> Int
banged Nothing _ = 0
banged !_ 0 = 1
banged _ !_ = 2

(low, high) = (1 :: Int, low + 1)
whole@[first, _, third] = "abc"
Just absent = Nothing :: Maybe Int

main :: IO ()
main = do
  attempt "merge" (merge [1, 4, 6] [2, 3, 9], take 0 (merge [] undefined))
  attempt "diagonal" [diagonal a b c | a <- [False, True], b <- [False, True], c <- [False, True]]
  attempt "first untouched" (diagonal undefined False True)
  attempt "third untouched" (diagonal False True undefined)
  attempt "first needed" (diagonal undefined False False)
  attempt "guards" [fallThrough m xs | m <- [Nothing, Just 11, Just (-1), Just 5], xs <- [[], [1], [2, 3]]]
  attempt "strings" (map word ["", "a", "ab", "abc", "ac", "zz", "λx", "b", "acd", "a string so long that it is compared as a whole"])
  attempt "string prefix" (word ('a' : 'b' : undefined))
  attempt "numbers" (map number [0, -1, 10 ^ 22, 3 :: Integer], map number [0, -1, 1e22, 0.5 :: Double])
  attempt "wide numbers" (map big [1, 5000000000, -3, 705032704])
  attempt "fractions" (map fraction [0.5, -0.25, 3, 0])
  attempt "numbers among constructors" (map mixed [0, 1, 2, 3])
  attempt "lazy" ((\ ~(_, _) -> ()) undefined)
  attempt "lazy, used" ((\ ~(Just x, y) -> y) (Nothing :: Maybe (), 'y'))
  attempt "lazy in lazy" ((\ ~(x, ~(Just _)) -> x) ('x', Nothing))
  attempt "newtype" (case undefined of Box _ -> ())
  attempt "banged newtype" (case undefined of !(Box _) -> ())
  attempt "bang in newtype" (case undefined of Box !_ -> ())
  attempt "strict field" (case Strict undefined 1 of Strict _ n -> n)
  attempt "lazy field" (case Strict 1 undefined of Strict n _ -> n)
  attempt "bangs" (banged Nothing undefined, banged (Just undefined) 0, banged (Just 1) 1)
  attempt "let" (let (a, Just b) = ('a', Nothing) in const a (b :: ()))
  attempt "unused let" (let (_, Just _) = undefined in ())
  attempt "strict let" (let !(_, _) = undefined in ())
  attempt "strict let, lazy part" (let !(Just _x) = Just undefined in ())
  attempt "strict let, no match" (let !(Just _) = Nothing in ())
  attempt "knot" (let (a, b) = (1 : b, 2 : a) in take 5 (a :: [Int]))
  attempt "guarded binding" (let (a, b) | False = (1, 2) | otherwise = (3, 4) in a + b :: Int)
  attempt "top level" (low, high, whole, first, third)
  attempt "top level, no match" absent
  attempt "lambda" ((\(Just x) -> x) (Nothing :: Maybe ()))
  attempt "lambda waits for all" ((\(Just _) _ -> ()) Nothing `seq` ())
  attempt "case" (case 3 :: Int of { 1 -> 'a'; 2 -> 'b' })
  attempt "lambda case" (map (\case { Left n | n > 0 -> n; Right (a, _) -> a; _ -> 0 }) [Left 1, Left (-1), Right (7 :: Int, ())])
  attempt "multi-way if" (if | False -> 1 | Just n <- Just 2, n > 1 -> n :: Int)
  attempt "multi-way if, no match" (if | False -> ())
  attempt "tuple section" (map (, 'a', ) "b" <*> "cd")
  attempt "comprehension" [(x, y) | Just x <- [Just 1, Nothing, Just 3], let z = x * 2, y <- [x .. z], odd (x + y :: Int)]
  attempt "at the bound" [n | n <- [maxBound - 1 .. maxBound :: Int]]
  attempt "endless" (take 3 [(a, b) | a <- [1 :: Integer ..], b <- [1 .. a]])
  attempt "failing statement" (do { Just x <- [Just 'a', Nothing]; [y] <- ["b", "cd"]; [x, y] })
