// The part of libtess that is used; the package has no types.
declare module 'libtess' {
  export class GluTesselator {
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessProperty(property: number, value: number | boolean): void;
    gluTessCallback(event: number, callback: (value: never) => unknown): void;
    gluTessBeginPolygon(): void;
    gluTessBeginContour(): void;
    gluTessVertex(coordinates: number[], data: unknown): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }
  export const gluEnum: Record<
    `GLU_TESS_${'WINDING_RULE' | 'BOUNDARY_ONLY' | 'BEGIN' | 'VERTEX' | 'COMBINE' | 'ERROR'}`,
    number
  >;
  export const windingRule: { GLU_TESS_WINDING_NONZERO: number };
}
