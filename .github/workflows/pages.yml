# Publishes the lab. In the repository's settings, choose "GitHub Actions" as the source of Pages.
name: Pages
on:
  push:
    branches: [main]
  workflow_dispatch:
concurrency: pages
permissions:
  contents: read
jobs:
  build:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: mkdir site && scripts/run lab -o site/index.html
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
