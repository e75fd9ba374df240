-- Equality of types, for an instance that must match first and fix a type afterwards.
module Internal.Same (Same (..)) where

class Same a b | a -> b, b -> a where
  same :: a -> b

instance Same a a where
  same x = x
