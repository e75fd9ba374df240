-- | Equality.
module Data.Eq (Eq (..)) where

import Base
