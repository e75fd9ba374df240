-- | Another name for Control.Monad.Writer.
module Control.Monad.Writer.Lazy (module Control.Monad.Writer) where

import Control.Monad.Writer
