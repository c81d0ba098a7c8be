name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  program:
    strategy:
      matrix:
        include:
          - { os: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
          - { os: macos-latest, target: aarch64-apple-darwin, suffix: "" }
          - { os: macos-latest, target: x86_64-apple-darwin, suffix: "" }
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu, suffix: "" }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      SUFFIX: ${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add "$TARGET"
      - run: cargo test --locked
      - run: cargo build --locked --release --target "$TARGET"
      - name: Pack
        run: |
          mkdir dist cobie
          cp -r "target/$TARGET/release/cobie$SUFFIX" README.md LICENSE-* docs cobie/
          cargo run --locked -- manual > cobie/cobie.1
          if [ -n "$SUFFIX" ]; then
            7z a "dist/cobie-$TARGET.zip" cobie
          else
            tar czf "dist/cobie-$TARGET.tar.gz" cobie
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist/

  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add wasm32-unknown-unknown
      - run: python3 web/build.py
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: web/dist/cobie.html

  publish:
    needs: [program, page]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --title "cobie $GITHUB_REF_NAME" dist/*
        env:
          GH_TOKEN: ${{ github.token }}
