-- | Functors.
module Data.Functor (module Data.Functor, Functor (..), (<$>)) where

import Base

infixl 4 $>
infixl 1 <&>

-- | Replaces every value inside by the second argument.
($>) :: Functor f => f a -> b -> f b
fa $> x = x <$ fa

-- | Like (<$>), with the function last.
(<&>) :: Functor f => f a -> (a -> b) -> f b
fa <&> f = fmap f fa

-- | Ignores the result of an action.
void :: Functor f => f a -> f ()
void fa = () <$ fa
