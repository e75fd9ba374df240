-- | Maps whose keys are Ints. Here they are the maps of Data.Map, under another name.
module Data.IntMap (IntMap, Key, module Data.Map.Lazy) where

import Base (Int)
import Data.Map.Lazy hiding (Map)
import qualified Internal.Tree as Tree

-- | A map whose keys are Ints.
type IntMap = Tree.Map Int

-- | The type of the keys.
type Key = Int
