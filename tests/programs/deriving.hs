{-# LANGUAGE DeriveTraversable #-}
-- Every derived class, over every way to declare a constructor.
import Control.Exception
import Data.Ix
import Text.Read (readMaybe)

infixr 5 :+:
infixl 6 `Plus`

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Unit = Unit deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Term a
  = Leaf
  | Node (Term a) a
  | a :+: Term a
  | Term a `Plus` Term a
  | (:*:) Int Int
  | Named {name :: String, (<?>) :: Maybe a, weight' :: Double}
  | Bare {}
  deriving (Eq, Ord, Show, Read)

newtype Age = Age {years :: Int} deriving (Eq, Ord, Show, Read, Bounded, Ix)

data Cell = Cell Colour Bool deriving (Eq, Ord, Show, Bounded, Ix)

data Nested a = Flat a | Deeper (Nested (a, a)) deriving (Eq, Show, Functor, Foldable, Traversable)

data Rose f a = Rose a Int [Rose f a] (f (Maybe a), a) | Stump deriving (Functor, Foldable, Traversable)

newtype Cont r a = Cont ((a -> r) -> r) deriving Functor

data Phantom a = Phantom deriving (Show, Functor, Foldable, Traversable)

terms :: [Term Int]
terms =
  [ Leaf, Node Leaf (-1), Node (Node Leaf 1) 2, 1 :+: (-2) :+: Leaf, Leaf `Plus` Leaf `Plus` Bare
  , (:*:) 1 (-2), Named "n" (Just (-1)) (-0.5), Node (Named "" Nothing 1) 0, Bare ]

failing :: Show a => a -> IO ()
failing value = (evaluate value >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  mapM_ print terms
  print (read (show terms) == terms, map Just terms == map (read . show . Just) terms)
  print [compare a b | a <- take 4 terms, b <- take 4 terms]
  print (and [(a < b) == (i < j) | (i, a) <- zip [0 :: Int ..] [Red ..], (j, b) <- zip [0 ..] [Red ..]])
  mapM_ (print . (readMaybe :: String -> Maybe (Term Int)))
    ["((Leaf))", " Node Leaf (3) ", "Node Leaf -3", "Node Node Leaf 1 2", "1 :+: 2 :+: Leaf", "Lea", "Node Named {name = \"\", (<?>) = Nothing, weight' = 1} 0"]
  print (read "Age { years = -3 }" :: Age, reads "Red,Green" :: [(Colour, String)])
  print ([minBound .. maxBound :: Colour], [Blue, Green ..], [Red, Blue ..], succ Red, pred Blue, [Unit ..])
  print (map fromEnum [Red ..], map toEnum [0, 2] :: [Colour], minBound :: Cell, maxBound :: Age)
  mapM_ failing [succ Blue, pred Red, toEnum 3]
  print (range (Green, Blue), index (Green, Blue) Blue, inRange (Red, Green) Blue, rangeSize (Blue, Red))
  print (range (Cell Green False, maxBound), index (minBound, maxBound) (Cell Blue False), range (Age 1, Age 2))
  let nested = Deeper (Deeper (Flat ((1, 2), (3, 4 :: Int))))
  print (fmap negate nested, sum nested, foldr (:) [] nested, length nested)
  traverse print nested >>= print
  let rose = Rose 'a' 0 [Stump, Rose 'b' 1 [] ([], 'c')] ([Just 'd', Nothing], 'e')
  print (foldr (:) [] (fmap succ rose), foldMap (: []) rose, fmap length (traverse (\c -> [c, c]) rose))
  print (case fmap (+ 1) (Cont ($ 1)) of Cont run -> run show, fmap not Phantom, length Phantom)
