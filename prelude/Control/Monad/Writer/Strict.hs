-- | Here, the same as Control.Monad.Writer, which gives the same output and is only lazier.
module Control.Monad.Writer.Strict (module Control.Monad.Writer) where

import Control.Monad.Writer
