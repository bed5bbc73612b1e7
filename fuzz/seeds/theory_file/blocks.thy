name: p
version: 1.2
description: Every kind of block
show: "Data.Bool"
show: "A.B" as "C"

first {
  interpret: const "c" as "A.B.c"
  interpret: type "t" as "u"
  interpretation: "p.int"
  article: "p.art"
}

second {
  import: first
  article: "p.art"
}

main {
  import: second
}
