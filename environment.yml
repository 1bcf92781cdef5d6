# Tourlab for Binder and conda. In a clone, run: conda env create
name: tourlab
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - openjdk=17
  - maven
  - pip:
      - .
