{-# LANGUAGE ScopedTypeVariables, BangPatterns #-}
-- Which expressions fail, and with what kind of exception.
import Control.Exception
import Control.Monad.State
import Data.List (foldl')

data Strict = Strict !Int Int
newtype Wrapped = Wrapped Int
data Shape = Circle {radius :: Double} | Square {side :: Double} deriving (Eq, Ord)
data Day = Mon | Tue deriving (Show, Enum, Bounded)

class Described a where name, detail :: a -> String
instance Described () where name _ = "unit"

kind :: a -> IO String
kind x = ("ok" <$ evaluate x) `catches`
  [ Handler (\(_ :: PatternMatchFail) -> pure "pattern"),
    Handler (\(_ :: NoMethodError) -> pure "method"),
    Handler (\(_ :: RecSelError) -> pure "field"),
    Handler (\(_ :: AssertionFailed) -> pure "assertion"),
    Handler (\(e :: ArithException) -> pure (show e)),
    Handler (\(ErrorCall message) -> pure message) ]

main :: IO ()
main = mapM_ (>>= putStrLn)
  [ kind (Strict (error "strict field") 1), kind (Strict 1 undefined),
    kind (case undefined of Wrapped _ -> ()), kind (Wrapped (error "newtype")),
    kind (case undefined of ~(_, _) -> ()), kind (let !_ = error "bang" in ()),
    kind (let (x, [_]) = (1, "ab") in x), kind (let Just _ = Nothing in 1),
    kind ((\(Just x) -> x) Nothing), kind (let f n | n > 0 = n in f 0),
    kind (radius (Square 1)), kind (detail ()), kind (name ()), kind (assert False 1),
    kind (const 1 (1 `div` 0)), kind (const 1 $! 1 `div` 0), kind (1 / 0),
    kind (undefined . id), kind (\_ -> undefined), kind [undefined], kind (Just undefined),
    kind (foldl (\_ x -> x) 0 [error "skipped", 1]), kind (foldl' (\_ x -> x) 0 [error "forced", 1]),
    kind (Circle undefined == Square 1), kind (compare (1, undefined :: Int) (2, undefined)),
    kind (succ Tue), kind (toEnum 5 :: Day), kind (False && undefined), kind (replicate (-1) undefined),
    kind (evalState (put undefined >> return 1) 0), kind (execState (modify' (const (error "state"))) 0),
    kind (length [1 `div` n | n <- [0, 1]]), kind (sum [1 `div` n | n <- [0, 1]]),
    kind (take 1 (show (1, undefined :: Int))), kind (zip3 [] undefined undefined) ]
