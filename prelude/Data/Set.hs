-- | Finite sets. Import it qualified, since many of its names are the Prelude's.
module Data.Set
  ( Set, empty, singleton, insert, delete, alterF, member, notMember, null, size, valid,
    fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList,
    elems, toList, toAscList, toDescList, lookupLT, lookupGT, lookupLE, lookupGE,
    isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection,
    cartesianProduct, disjointUnion, powerSet,
    filter, partition, split, splitMember, splitRoot,
    takeWhileAntitone, dropWhileAntitone, spanAntitone,
    lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt,
    map, mapMonotonic, fold, foldr, foldl, foldr', foldl',
    lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax,
    deleteFindMin, deleteFindMax, minView, maxView,
  )
where

import Base hiding
  (drop, empty, filter, fold, foldl, foldl', foldr, foldr', map, null, splitAt, take, toList)
import qualified Base
import qualified Internal.Map as Map
import Internal.Tree (Set (..))
import qualified Internal.Tree as Tree

infixl 9 \\

sets :: (Map.Map a (), Map.Map a ()) -> (Set a, Set a)
sets (a, b) = (Set a, Set b)

-- | The set with no elements.
empty :: Set a
empty = Set Map.empty

-- | The set of one element.
singleton :: a -> Set a
singleton x = Set (Tree.node x () Map.empty Map.empty)

-- | Adds an element.
insert :: Ord a => a -> Set a -> Set a
insert x (Set m) = Set (Tree.insert x () m)

-- | Removes an element, if it is in the set.
delete :: Ord a => a -> Set a -> Set a
delete x (Set m) = Set (Map.delete x m)

-- | Adds or removes an element, by a function from whether it was there to whether it will be.
alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = fmap (\keep -> if keep then insert x s else delete x s) (f (member x s))

-- | Whether a value is in the set.
member :: Ord a => a -> Set a -> Bool
member x (Set m) = Map.member x m

-- | Whether a value is not in the set.
notMember :: Ord a => a -> Set a -> Bool
notMember x s = not (member x s)

-- | Whether a set has no elements.
null :: Set a -> Bool
null (Set m) = Map.null m

-- | The number of elements.
size :: Set a -> Int
size (Set m) = Map.size m

-- | Whether a set's tree is ordered and balanced.
valid :: Ord a => Set a -> Bool
valid (Set m) = Map.valid m

-- | The set of the elements of a list.
fromList :: Ord a => [a] -> Set a
fromList list = Set (Tree.fromList [(x, ()) | x <- list])

-- | Like fromList, but quicker, for a list that ascends or that descends.
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList list =
  Set (Tree.fromDistinctAscList (Tree.combineRuns (\_ _ _ -> ()) (fmap (,()) list)))
fromDescList list = fromAscList (reverse list)

-- | The set of a list that strictly ascends, or strictly descends.
fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList list = Set (Tree.fromDistinctAscList (fmap (,()) list))
fromDistinctDescList list = fromDistinctAscList (reverse list)

-- | The elements, in ascending order.
toList, toAscList, elems :: Set a -> [a]
toList (Set m) = Map.keys m
toAscList = toList
elems = toList

-- | The elements, in descending order.
toDescList :: Set a -> [a]
toDescList s = foldl (flip (:)) [] s

-- | The nearest element that is less than, greater than, at most or at least the given value.
lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set m) = fmap fst (Map.lookupLT x m)
lookupGT x (Set m) = fmap fst (Map.lookupGT x m)
lookupLE x (Set m) = fmap fst (Map.lookupLE x m)
lookupGE x (Set m) = fmap fst (Map.lookupGE x m)

-- | Whether every element of the first set is in the second.
isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf part whole = size part <= size whole && all (`member` whole) part

-- | Like isSubsetOf, where the second set must have more elements.
isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf part whole = size part < size whole && isSubsetOf part whole

-- | Whether two sets share no element.
disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set a) (Set b) = Map.disjoint a b

-- | The elements of either set.
union :: Ord a => Set a -> Set a -> Set a
union a b = a <> b

-- | The elements of any of the sets.
unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions several = Base.foldl' union empty several

-- | The elements of the first set that are not in the second.
difference, (\\) :: Ord a => Set a -> Set a -> Set a
difference (Set a) (Set b) = Set (Map.difference a b)
a \\ b = difference a b

-- | The elements that are in both sets.
intersection :: Ord a => Set a -> Set a -> Set a
intersection (Set a) (Set b) = Set (Map.intersection a b)

-- | Every pair of an element of the first set and one of the second.
cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct a b = fromDistinctAscList (liftA2 (,) (toList a) (toList b))

-- | The elements of the first set as Lefts, and those of the second as Rights.
disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = fromDistinctAscList (fmap Left (toList a) ++ fmap Right (toList b))

-- | The set of all subsets.
powerSet :: Set a -> Set (Set a)
powerSet s = fromDistinctAscList (fmap fromDistinctAscList ([] : foldr startingWith [] s))
  where
    startingWith x later = fmap (x :) ([] : later) ++ later

-- | Keeps the elements that pass a test.
filter :: (a -> Bool) -> Set a -> Set a
filter p (Set m) = Set (Map.filterWithKey (\x _ -> p x) m)

-- | The elements that pass a test, and those that fail it.
partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p s = (filter p s, filter (not . p) s)

-- | The elements below and above a value.
split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set m) = sets (Map.split x m)

-- | Like split, and also tells whether the value is in the set.
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set m) = case Map.splitLookup x m of
  (below, found, above) -> (Set below, found == Just (), Set above)

-- | Breaks a set into a few pieces, in order, wherever that is quickest.
splitRoot :: Set a -> [Set a]
splitRoot (Set m) = fmap Set (Map.splitRoot m)

-- | The elements before, or from, the first that fails a test, which all later ones must fail too.
takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone p s = fst (spanAntitone p s)
dropWhileAntitone p s = snd (spanAntitone p s)

-- | Both takeWhileAntitone and dropWhileAntitone.
spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone p (Set m) = sets (Map.spanAntitone p m)

-- | The position of a value among the elements, if it is in the set.
lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set m) = Map.lookupIndex x m

-- | The position of a value, which must be in the set.
findIndex :: Ord a => a -> Set a -> Int
findIndex x s = maybe (error "Set.findIndex: element is not in the set") id (lookupIndex x s)

-- | The element at a position, counting from 0.
elemAt :: Int -> Set a -> a
elemAt n (Set m)
  | n < 0 || n >= Map.size m = error "Set.elemAt: index out of range"
  | otherwise = fst (Map.elemAt n m)

-- | Removes the element at a position.
deleteAt :: Int -> Set a -> Set a
deleteAt n (Set m)
  | n < 0 || n >= Map.size m = error "Set.deleteAt: index out of range"
  | otherwise = Set (Map.deleteAt n m)

-- | The least so many elements, or what is left after them.
take, drop :: Int -> Set a -> Set a
take n (Set m) = Set (Map.take n m)
drop n (Set m) = Set (Map.drop n m)

-- | Both take and drop.
splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n s = (take n s, drop n s)

-- | Applies a function to every element.
map :: Ord b => (a -> b) -> Set a -> Set b
map f s = fromList (fmap f (toList s))

-- | Like map, but quicker, for a function that keeps the elements in their strict order.
mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set m) = Set (Map.mapKeysMonotonic f m)

-- | Folds the elements from the greatest; the last of these evaluates as it goes.
fold, foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
fold = foldr
foldr f z s = Base.foldr f z s
foldr' f z (Set m) = Map.foldrWithKey' (\x _ -> f x) z m

-- | Folds the elements from the least; the second evaluates as it goes.
foldl, foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl f z s = Base.foldl f z s
foldl' f z s = Base.foldl' f z s

-- | The least or the greatest element, unless the set is empty.
lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set m) = fmap fst (Map.lookupMin m)
lookupMax (Set m) = fmap fst (Map.lookupMax m)

-- | The least or the greatest element. The set must not be empty.
findMin, findMax :: Set a -> a
findMin s = maybe (error "Set.findMin: empty set has no minimal element") id (lookupMin s)
findMax s = maybe (error "Set.findMax: empty set has no maximal element") id (lookupMax s)

-- | Removes the least or the greatest element, if there is one.
deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set m) = Set (Map.deleteMin m)
deleteMax (Set m) = Set (Map.deleteMax m)

-- | The least or the greatest element, and the rest. The set must not be empty.
deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin s = (Tree.extreme "Set.deleteFindMin" "minimal" "set" (lookupMin s), deleteMin s)
deleteFindMax s = (Tree.extreme "Set.deleteFindMax" "maximal" "set" (lookupMax s), deleteMax s)

-- | The least or the greatest element, and the rest, unless the set is empty.
minView, maxView :: Set a -> Maybe (a, Set a)
minView s = fmap (,deleteMin s) (lookupMin s)
maxView s = fmap (,deleteMax s) (lookupMax s)
