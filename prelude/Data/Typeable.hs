-- | Types at run time.
module Data.Typeable (Typeable, TypeRep, typeOf, typeRep, cast, Proxy (..)) where

import Base
import Data.Proxy

-- | A type, as a value.
newtype TypeRep = TypeRep TypeKey
  deriving (Eq)

instance Show TypeRep where
  showsPrec precedence (TypeRep key) = go precedence key
    where
      go :: Int -> TypeKey -> ShowS
      go d (TypeKey _ name arguments) = case (name, arguments) of
        (_, []) -> showString name
        ("[]", [element]) -> showChar '[' . go 0 element . showChar ']'
        ("->", [from, to]) -> showParen (d > 8) (go 9 from . showString " -> " . go 8 to)
        ('(' : _, _) -> showParen True (separated ',' (map (go 10) arguments))
        _ -> showParen (d > 9) (separated ' ' (showString name : map (go 10) arguments))
      separated c = foldr1 (\part rest -> part . showChar c . rest)

-- | The type of a value, which is not evaluated.
typeOf :: Typeable a => a -> TypeRep
typeOf x = TypeRep (typeKey x)

-- | The type that a proxy carries.
typeRep :: Typeable a => proxy a -> TypeRep
typeRep proxy = typeOf (undefined `asProxyTypeOf` proxy)

-- | The same value, if it has the wanted type.
cast :: (Typeable a, Typeable b) => a -> Maybe b
cast x = case primCoerce x of
  y -> if typeKey x == typeKey y then Just y else Nothing
