-- Functions, truth values, pairs, Maybe and Either.

infixr 9 .
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

-- | Gives back its argument.
id :: a -> a
id x = x

-- | Gives back its first argument and ignores its second.
const :: a -> b -> a
const x _ = x

-- | Composes two functions: (f . g) x is f (g x).
(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)

-- | Makes a function take its first two arguments the other way round.
flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

-- | Applies a function. It binds so loosely that it saves parentheses.
($) :: (a -> b) -> a -> b
f $ x = f x

-- | Evaluates the argument, then applies the function to it.
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

-- | Applies a function again and again, until the result passes a test.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done next = go
  where
    go x = if done x then x else go (next x)

-- | Gives back its first argument, which must have the type of its second.
asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- | True if both are. It looks at the second only if the first is True.
(&&) :: Bool -> Bool -> Bool
True && b = b
False && _ = False

-- | True if either is. It looks at the second only if the first is False.
(||) :: Bool -> Bool -> Bool
True || _ = True
False || b = b

-- | The opposite truth value.
not :: Bool -> Bool
not True = False
not False = True

-- | True, by a name that reads well as the last guard.
otherwise :: Bool
otherwise = True

-- | The first part of a pair.
fst :: (a, b) -> a
fst (x, _) = x

-- | The second part of a pair.
snd :: (a, b) -> b
snd (_, y) = y

-- | Turns a function on pairs into a function of two arguments.
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- | Turns a function of two arguments into a function on pairs.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- | A value that may be missing.
data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show, Read)

-- | Applies a function to what is in a Just, or gives the default for Nothing.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

-- | A value of one of two types. By custom, Left is a failure and Right a result.
data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

-- | Applies the first function to a Left, and the second to a Right.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y
