name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  program:
    needs: page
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
      # So that cobie.exe needs no Visual C++ runtime beside it.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add "$TARGET"
      - run: cargo test --locked
      - run: cargo build --locked --release --target "$TARGET"
      - uses: actions/download-artifact@v4
        with:
          name: page
      - name: Pack
        run: |
          mkdir dist cobie
          cp -r "target/$TARGET/release/cobie$SUFFIX" cobie.html README.md LICENSE-* docs cobie/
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

  wheel:
    strategy:
      matrix:
        include:
          - { os: windows-latest, target: x86_64-pc-windows-msvc, flags: "" }
          - { os: macos-latest, target: universal2-apple-darwin, flags: "" }
          # Zig links against an old C library, so that the wheel runs on older systems too.
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu, flags: --zig --compatibility manylinux2014 }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - if: runner.os == 'macOS'
        run: rustup target add x86_64-apple-darwin aarch64-apple-darwin
      - run: pip install "maturin[zig]==1.16.0" pytest pandas
      - run: maturin build --release --manifest-path python/Cargo.toml --target ${{ matrix.target }} ${{ matrix.flags }} --out dist
      - name: Test it against the command
        run: |
          cargo build --locked
          pip install dist/*.whl
          pytest -q python/tests
        env:
          COBIE: ${{ github.workspace }}/target/debug/cobie
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.target }}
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
    needs: [program, wheel, page]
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
