-- | Strings.
module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Base
import Internal.Same

-- | Types that a string can be converted to.
class IsString a where
  -- | Converts a string.
  fromString :: String -> a

instance Same Char a => IsString [a] where
  fromString = map same
