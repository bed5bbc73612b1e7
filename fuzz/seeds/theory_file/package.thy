name: p
requires: q
main {
  package: q-1.0
  checksum: "0123456789abcdef0123456789abcdef01234567"
}
