{-# LANGUAGE FlexibleInstances, FunctionalDependencies, InstanceSigs, ScopedTypeVariables #-}
-- A course's own versions of the standard classes and monads.
import Prelude hiding (Maybe (..), Monoid (..), Semigroup (..), Word, lookup)
import qualified Prelude as P

data Maybe a = Nothing | Just a deriving (Show, Eq, Ord)

class Monoid m where
  mempty :: m
  (<>) :: m -> m -> m
  mconcat :: [m] -> m
  mconcat = foldr (<>) mempty

instance Monoid [a] where { mempty = []; (<>) = (++) }
instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)
  ~(a, b) <> ~(c, d) = (a <> c, b <> d)

newtype Cont r a = Cont {runCont :: (a -> r) -> r}

instance Functor (Cont r) where fmap f c = Cont $ \k -> runCont c (k . f)
instance Applicative (Cont r) where
  pure :: a -> Cont r a
  pure = Cont . flip ($)
  f <*> x = f >>= (<$> x)
instance Monad (Cont r) where
  return = pure
  c >>= f = Cont $ \k -> runCont c (\a -> runCont (f a) k)

callCC f = Cont $ \k -> runCont (f (\a -> Cont (const (k a)))) k

data Free f a = Pure a | Free (f (Free f a))

instance Functor f => Functor (Free f) where fmap f m = m >>= Pure . f
instance Functor f => Applicative (Free f) where { pure = Pure; f <*> x = f >>= \g -> fmap g x }
instance Functor f => Monad (Free f) where
  Pure a >>= k = k a
  Free m >>= k = Free (fmap (>>= k) m)

data Talk next = Say String next | Ask (String -> next)

instance Functor Talk where
  fmap f (Say s n) = Say s (f n)
  fmap f (Ask k) = Ask (f . k)

script :: [String] -> Free Talk a -> ([String], Maybe a)
script _ (Pure a) = ([], Just a)
script answers (Free (Say s n)) = let (said, r) = script answers n in (s : said, r)
script (a : as) (Free (Ask k)) = script as (k a)
script [] _ = ([], Nothing)

newtype Fix f = In (f (Fix f))
data ExprF e = Lit Int | e :+: e

instance Functor ExprF where
  fmap _ (Lit n) = Lit n
  fmap f (a :+: b) = f a :+: f b

cata :: Functor f => (f a -> a) -> Fix f -> a
cata algebra (In t) = algebra (fmap (cata algebra) t)

class Container f e | f -> e where
  blank :: f
  add :: e -> f -> f
  contents :: f -> [e]

instance Container [Bool] Bool where { blank = []; add = (:); contents = reverse }
instance Container Integer Int where
  blank = 0
  add d n = n * 10 + toInteger d
  contents = map (read . pure) . show

class Pretty a where pretty :: a -> String
instance Pretty String where pretty = id
instance Pretty Int where pretty = ('#' :) . show
instance Pretty r => Pretty (Int -> r) where pretty f = unwords [pretty (f n) | n <- [1, 2]]

data Nested a = Flat a | Deep (Nested (a, a))

flatten :: forall a. Show a => Nested a -> String
flatten (Flat (x :: a)) = show x
flatten (Deep n) = flatten n

everything :: forall a. (Enum a, Bounded a) => [a]
everything = [minBound :: a ..]

main :: IO ()
main = do
  print (mconcat [("a", [1]), ("b", [2])], Just 1 > Nothing, P.Just 'x')
  print (runCont (callCC (\exit -> mapM (\x -> if x < 0 then exit [] else return (x * 2)) [1, 2, -3])) length)
  print (script ["Ann"] (do name <- Free (Ask Pure); Free (Say ("Hi " ++ name) (Pure ())); return (length name)))
  print (cata (\e -> case e of Lit n -> n; a :+: b -> a + b) (In (In (Lit 1) :+: In (Lit 2))))
  print (contents (add 2 (add 1 (blank :: Integer))), contents (add True blank :: [Bool]))
  putStrLn (pretty ((*) :: Int -> Int -> Int) ++ pretty " done")
  putStrLn (flatten (Deep (Deep (Flat ((1, 2), (3, 4))))))
  print (everything :: [Ordering])
