-- | Things that compose like functions.
module Control.Category (Category (..), (>>>), (<<<)) where

infixr 9 .
infixr 1 >>>, <<<

-- | Types of arrows with an identity and an associative composition.
class Category cat where
  -- | The arrow that changes nothing.
  id :: cat a a
  -- | Composes two arrows, from right to left.
  (.) :: cat b c -> cat a b -> cat a c

instance Category (->) where
  id x = x
  (.) f g x = f (g x)

-- | Composes two arrows, from left to right.
(>>>) :: Category cat => cat a b -> cat b c -> cat a c
f >>> g = g . f

-- | Composes two arrows, from right to left.
(<<<) :: Category cat => cat b c -> cat a b -> cat a c
f <<< g = f . g
