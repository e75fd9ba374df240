-- | Finite maps with lazy values. Import it qualified, since many of its names are the Prelude's.
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
