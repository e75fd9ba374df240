-- | Sets of Ints. Here they are the sets of Data.Set, under another name.
module Data.IntSet (IntSet, Key, module Data.Set) where

import Base (Int)
import Data.IntMap (Key)
import Data.Set hiding (Set)
import qualified Internal.Tree as Tree

-- | A set of Ints.
type IntSet = Tree.Set Int
