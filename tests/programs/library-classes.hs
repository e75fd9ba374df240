-- Monoids, functors, and the functions that work for any of them.
import Control.Applicative
import Control.Arrow ((&&&), (***), (>>>))
import Control.Monad
import Data.Bifunctor
import Data.Foldable
import Data.Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord
import Data.Semigroup (Arg (..), Max (..), Min (..), sconcat, stimes)
import Data.Traversable
import Data.Typeable

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show)

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node l x r) = Node <$> traverse f l <*> f x <*> traverse f r

main :: IO ()
main = do
  let tree = Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf)
  print (fmap (* 2) tree, toList tree, foldl (-) 0 tree, foldr1 (-) tree, maximum tree, length tree, 2 `elem` tree)
  print (foldMap (\x -> (Sum x, Product x, Any (x > 2), All (x > 2), [x])) tree)
  print (foldMap (First . Just) tree, foldMap (Last . Just) tree, foldMap (Dual . show) tree, foldMap (Alt . Just) tree)
  print (appEndo (foldMap (Endo . (-)) tree) 0, foldMap Max tree :: Max Int, sconcat (Min 2 :| [Min 1]))
  print (stimes 3 "ab", stimes 0 (Sum 2), max (Arg 1 'a') (Arg 1 'b'), Min (Arg 1 'a') <> Min (Arg 1 'b'))
  print (mconcat [EQ, GT, LT], Just "a" <> Nothing, (show <> const "!") 1, Sum 2 * 3, Down 1, Just (Down (-1)))
  print (Identity 1, Const 'a' :: Const Char Int, ZipList [(+ 1), (* 2)] <*> ZipList [5, 6, 7], Compose [Just 1])
  print (sequenceA [Just 1, Nothing], sequence ["ab", "c"], traverse (\x -> (show x, x)) tree, sequenceA [(+ 1), (* 2)] 5)
  print (asum [Nothing, Just 1, Just 2], msum ["a", "b"], optional [1], [1, 2] <* "ab", "ab" $> 0, Just 1 <&> succ)
  print (filterM (const [True, False]) "ab", replicateM 2 "ab", zipWithM (\a b -> [a, b]) "a" "b", join ["a", "b"])
  print (foldM (\s x -> if x > 0 then Right (s + x) else Left x) 0 [1, 0, 2], mfilter even (Just 1), (Just >=> Just) 1)
  print (foldrM (\x s -> (show x, x + s)) 0 tree, liftM2 (+) [1, 2] [10, 20], [1, 2] <**> [succ, pred], void (Just 1))
  print (bimap succ length (1, "ab"), first show (Left 1 :: Either Int ()), (succ &&& pred >>> show *** negate) 1)
  print (typeOf (Just [1 :: Int], not), cast 'a' :: Maybe Char, cast 'a' :: Maybe Int)
  print (length (1, 2), fmap succ (1, 2), minBound :: (Bool, Ordering), (1, 2, 3, 4, 5, 6, 7, 8) < (1, 2, 3, 4, 5, 6, 7, 9))
  for_ tree print >> for tree (pure . odd) >>= print . or
