/** Pages whose code or tables need the room that the outline would take. */
export const WIDE_PAGES = /^(?:examples\/|paper\.md)/;

/** Front matter, by page. It is kept here so that the pages read well in the repository too. */
export const LAYOUTS: Record<string, object> = {
  "index.md": {
    layout: "home",
    hero: {
      name: "ai-em",
      text: "Linear regression when the pairing is lost",
      tagline:
        "Recover the coefficients from responses in an unknown order, and learn whether to trust them.",
      image: { src: "/pairing.svg", alt: "Rows joined to their shuffled responses" },
      actions: [
        { theme: "brand", text: "Get started", link: "/getting-started" },
        { theme: "alt", text: "Open the playground", link: "/playground" },
      ],
    },
    features: [
      {
        title: "A verdict with every fit",
        details:
          "Most noisy tables cannot be recovered from a full shuffle. Each fit says whether it is reliable, why, and what would help.",
      },
      {
        title: "Uses what you know",
        details:
          "Batches, partial shuffles, known pairs and a known noise level all make recovery easier. Responses may be missing.",
      },
      {
        title: "All roots of a polynomial system",
        details:
          "The continuation and Gröbner solvers behind the fit are packages of their own, for Node and browsers.",
      },
    ],
  },
  "playground.md": { layout: "page", sidebar: false, pageClass: "playground-page" },
};
