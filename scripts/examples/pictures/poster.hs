-- Broken on purpose, twice. The messages come from Picture.type.
import Picture

banner :: Picture
banner = text "Summer" ||| blank 1 1 ||| "fair"

poster :: Picture
poster = framed (banner == copies 11 (text "~"))

main :: IO ()
main = draw poster
