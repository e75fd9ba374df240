-- Semigroups and monoids.

infixr 6 <>
infixr 5 :|

-- | A list with at least one element.
data NonEmpty a = a :| [a]
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | Types with an associative way to combine two values.
class Semigroup a where
  -- | Combines two values; for lists, it joins them.
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a

  sconcat (x :| xs) = foldr1 (<>) (x : xs)
  stimes n x
    | n <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = power (<>) x n

-- | Semigroups with a neutral value.
class Semigroup a => Monoid a where
  -- | The value that changes nothing when it is combined with another.
  mempty :: a
  -- | Another name for (<>).
  mappend :: a -> a -> a
  -- | Combines all the values of a list.
  mconcat :: [a] -> a

  mappend = (<>)
  mconcat = foldr mappend mempty

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs
    | n < 0 = errorWithoutStackTrace "stimes: [], negative multiplier"
    | otherwise = concat (replicate (fromIntegral n) xs)

instance Monoid [a] where
  mempty = []
  mconcat = concat

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup Ordering where
  (<>) = thenCompare
  stimes = stimesMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes n x = if n == 0 then Nothing else fmap (stimes n) x

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes n f = stimes n . f

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

-- | Defines stimes for a monoid, where no copies give mempty.
stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x = case compare n 0 of
  LT -> errorWithoutStackTrace "stimesMonoid: negative multiplier"
  EQ -> mempty
  GT -> power (<>) x n
