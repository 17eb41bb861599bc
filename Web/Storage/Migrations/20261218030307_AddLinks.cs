using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Latticework.Web.Storage.Migrations
{
    /// <inheritdoc />
    public partial class AddLinks : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Moment",
                table: "Designs",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Links",
                columns: table => new
                {
                    Token = table.Column<string>(type: "TEXT", nullable: false),
                    DesignId = table.Column<string>(type: "TEXT", nullable: false),
                    Revision = table.Column<int>(type: "INTEGER", nullable: false),
                    Moment = table.Column<string>(type: "TEXT", nullable: true),
                    Created = table.Column<DateTime>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Links", x => x.Token);
                    table.ForeignKey(
                        name: "FK_Links_Revisions_DesignId_Revision",
                        columns: x => new { x.DesignId, x.Revision },
                        principalTable: "Revisions",
                        principalColumns: new[] { "DesignId", "Number" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Links_DesignId_Revision",
                table: "Links",
                columns: new[] { "DesignId", "Revision" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Links");

            migrationBuilder.DropColumn(
                name: "Moment",
                table: "Designs");
        }
    }
}
