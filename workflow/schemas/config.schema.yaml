$schema: https://json-schema.org/draft/2020-12/schema
description: >-
  The workflow's config. molenaar.pipeline.config.checks also holds a number written as text, and
  each value of a list or range, to the minimum and maximum given here.
type: object
additionalProperties: false
required: [sweeps, atlas, figures, tables]

$defs:
  number:
    description: Text is allowed, because YAML reads 1e-3 and 1/3 as text.
    type: [number, string]
  value_or_range:
    type: [number, string, object]
    additionalProperties: false
    required: [from, to]
    properties:
      from: {$ref: "#/$defs/number"}
      to: {$ref: "#/$defs/number"}
      step: {$ref: "#/$defs/number"}
      points: {$ref: "#/$defs/number"}
      scale: {enum: [linear, log]}
  values:
    if: {type: array}
    then: {minItems: 1, items: {$ref: "#/$defs/value_or_range"}}
    else: {$ref: "#/$defs/value_or_range"}
  distribution:
    enum: [poisson, binomial, hypergeometric]
  approximations:
    type: array
    minItems: 1
    items: {type: string}
  bounds:
    type: array
    items: {type: integer, minimum: 0}
  # The atlas holds a block of 2048 distributions at once, each some 18 standard deviations wide.
  dense_lam: {$ref: "#/$defs/values", minimum: 0.01, maximum: 100000}
  dense_n: {$ref: "#/$defs/values", minimum: 1, maximum: 100000}
  dense_p: {$ref: "#/$defs/values", minimum: 0.002, maximum: 0.5}
  dense_points:
    description: The number of points of a whole grid of the atlas or the figures.
    maximum: 100000
  binomial_grid:
    type: object
    additionalProperties: false
    required: [n, p]
    properties:
      n: {$ref: "#/$defs/dense_n"}
      p: {$ref: "#/$defs/dense_p"}

properties:
  sweeps:
    description: Your own grids, by name.
    type: [object, "null"]
    propertyNames: &name {type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9_-]{0,99}(?!\n)$'}
    additionalProperties:
      type: object
      additionalProperties: false
      required: [distribution, grid]
      properties:
        distribution: {$ref: "#/$defs/distribution"}
        approximations: {$ref: "#/$defs/approximations"}
        grid:
          type: [object, string]
          additionalProperties: false
          properties:
            lam: {$ref: "#/$defs/values"}
            n: {$ref: "#/$defs/values"}
            p: {$ref: "#/$defs/values"}
            r: {$ref: "#/$defs/values"}
            N: {$ref: "#/$defs/values"}

  formulas:
    description: Your own formulas, by name.
    type: [object, "null"]
    propertyNames: *name
    additionalProperties:
      type: object
      additionalProperties: false
      required: [distribution]
      properties:
        distribution: {$ref: "#/$defs/distribution"}
        deviate: {$ref: "#/$defs/number"}
        correction: {$ref: "#/$defs/number"}
        lam: {$ref: "#/$defs/number"}
        n: {$ref: "#/$defs/number"}
        p: {$ref: "#/$defs/number"}
        steps: {type: object, additionalProperties: {$ref: "#/$defs/number"}}
        constants: {type: object, additionalProperties: {$ref: "#/$defs/number"}}

  atlas:
    description: The ranges of the atlas of errors.
    type: object
    additionalProperties: false
    required: [max_N, shards, poisson, binomial]
    properties:
      max_N:
        description: The largest total of a 2x2 table.
        $ref: "#/$defs/number"
        minimum: 2
        maximum: 10000
      shards:
        description: The number of jobs for the sizes not yet computed.
        $ref: "#/$defs/number"
        minimum: 1
        maximum: 1000
      poisson:
        type: object
        additionalProperties: false
        required: [lam]
        properties:
          lam: {$ref: "#/$defs/dense_lam"}
      binomial: {$ref: "#/$defs/binomial_grid"}

  proofs:
    description: The ranges of the proofs.
    type: object
    additionalProperties: false
    required: [max_lam, max_n, max_N, shards]
    properties:
      max_lam:
        description: The largest Poisson mean.
        $ref: "#/$defs/number"
        minimum: 21
        maximum: 5000
      max_n:
        description: The largest binomial n.
        $ref: "#/$defs/number"
        minimum: 1
        maximum: 1000
      max_N:
        description: The largest total of a 2x2 table.
        $ref: "#/$defs/number"
        minimum: 20
        maximum: 1000
      shards:
        description: The number of jobs.
        $ref: "#/$defs/number"
        minimum: 1
        maximum: 1000

  figures:
    description: The grids of the contour figures.
    type: object
    additionalProperties: false
    required: [poisson, binomial]
    properties:
      poisson:
        type: object
        additionalProperties: false
        required: [lam, probability_points]
        properties:
          lam: {$ref: "#/$defs/dense_lam"}
          probability_points: {type: integer, minimum: 2, maximum: 1000}
      binomial: {$ref: "#/$defs/binomial_grid"}

  tables:
    description: The rows and columns of the thirteen error tables.
    type: object
    required: &printed
      [II.6.2, II.6.3, III.7.2, III.7.3, III.7.4, III.7.5,
       IV.5.2, IV.5.3, IV.5.4, IV.5.5, IV.5.6, IV.5.7, SN.1]
    propertyNames: {enum: *printed}
    additionalProperties:
      type: object
      additionalProperties: false
      required: [distribution, columns, grid]
      properties:
        distribution: {$ref: "#/$defs/distribution"}
        columns: {$ref: "#/$defs/approximations"}
        grid:
          type: array
          items:
            type: object
            additionalProperties: false
            properties:
              lam: {$ref: "#/$defs/number"}
              n: {$ref: "#/$defs/number"}
              p: {$ref: "#/$defs/number"}
              r: {$ref: "#/$defs/number"}
              N: {$ref: "#/$defs/number"}
              lower: {$ref: "#/$defs/bounds"}
              upper: {$ref: "#/$defs/bounds"}
